"""The demo's generator charges: one month of a small fleet, at the paper's rates for 2011/12 and two made-up ones."""

import random
from datetime import date, datetime, timedelta
from typing import Any

from assets.demo import Demo
from assets.demo.companies import company
from semsettle.calendar import Month

MONTH = Month(2011, 10)
FLEET = {"GU_400701": ("IE", 410), "GU_400702": ("IE", 285), "GU_500701": ("NI", 350), "GU_500702": ("NI", 240)}
"""Each unit's jurisdiction and MW."""
OWNERS = {"IE": ("PT_400701", "Generated Thermal South"), "NI": ("PT_500701", "Generated Thermal North")}
SHORTFALLS = (
    (("min_generation", 190, 164), ("por", 14, 21), ("reactive_leading", 90, 135)),
    (("max_starts", 1, 2), ("secondary_fuel", 0, 1)),
    (("governor_droop", 5, 4), ("tor1", 20, 28)),
    (("min_on_time", 360, 240), ("reactive_lagging", 110, 150)),
)
"""For each unit, what it declares and what is required."""
RATES = (
    {"rate_name": "short_notice", "jurisdiction": "NI", "day_ahead_position": "any", "rate": 62, "currency": "GBP"},
    {"rate_name": "short_notice", "jurisdiction": "IE", "day_ahead_position": "without", "rate": 90, "currency": "EUR"},
)
CLOSED_ON = date(2011, 12, 9)
MINUTE = timedelta(minutes=1)

Row = dict[str, Any]


def play(demo: Demo) -> None:
    datasets: dict[str, list[Row]] = {}
    for (unit, (jurisdiction, mw)), shortfalls in zip(FLEET.items(), SHORTFALLS, strict=True):
        draw = demo.random(f"generator {unit}")
        rows = {"units": [_registration(jurisdiction)], "declarations": _declarations(shortfalls, draw)}
        for name, made in (rows | _events(mw, draw)).items():
            datasets.setdefault(name, []).extend({"unit_id": unit} | row for row in made)
    demo.load(
        "generators",
        participants=[company(owner, name, number) for number, (owner, name) in enumerate(OWNERS.values(), start=71)],
        parameters=[{"name": "osc_gbp_per_eur", "valid_from": MONTH.span.first, "value": "0.8812"}],
        generator_rates=[rate | {"valid_from": MONTH.span.first, "reference": "Generated"} for rate in RATES],
        day_ahead_positions=[_position(notice) for notice in datasets["short_notice"]],
        working_days=[{"date": CLOSED_ON, "is_working": False, "reference": "Generated closure"}],
        **datasets,
    )
    demo.run("generators", str(MONTH))
    [total] = demo.rows("from imperfections_offset")
    demo.say(f"Generator charges: {len(FLEET)} units in {MONTH}")
    demo.say(
        f"  trips EUR {total['trips_eur']:,}, short notice {total['short_notice_eur']:,}"
        f" and incentives {total['incentives_eur']:,}, offset against Imperfections"
    )
    [due] = demo.rows("select max(due_date) as day from generator_invoices")
    demo.say(f"  short notice rates go by jurisdiction and position; due on {due['day']}, as {CLOSED_ON} is a day off")


def _position(notice: Row) -> Row:
    """The second unit of each jurisdiction has none."""
    unit, at = notice["unit_id"], notice["effective_at"]
    return {
        "unit_id": unit,
        "period_start": at.replace(minute=at.minute // 30 * 30),
        "qex_mwh": 0 if unit.endswith("2") else FLEET[unit][1] // 2,
    }


def _registration(jurisdiction: str) -> Row:
    return {
        "valid_from": MONTH.span.first,
        "valid_to": MONTH.span.last,
        "participant_id": OWNERS[jurisdiction][0],
        "kind": "generator",
        "jurisdiction": jurisdiction,
    }


def _moment(day: int, draw: random.Random) -> datetime:
    return MONTH.span.starts_at + timedelta(days=day - 1, minutes=draw.randrange(6 * 60, 20 * 60))


def _events(mw: int, draw: random.Random) -> dict[str, list[Row]]:
    """A reduction, a trip, two days of outage, a start that the trace times, and a stop."""
    day = draw.randrange(8, 22)
    warned, tripped, told, stopped = (_moment(day + days, draw) for days in (-4, 0, 3, 6))
    synchronised, min_gen, loading = told + draw.randrange(-30, 40) * MINUTE, round(mw * 0.4), draw.randrange(70, 110)
    ramp = {"min_gen_mw": min_gen, "availability_mw": mw, "required_mw_min": round(min_gen / 50, 1)}
    return {
        "short_notice": [
            {"declared_at": warned, "effective_at": warned + draw.randrange(90) * MINUTE, "reduction_mw": mw // 5}
        ],
        "trips": [{"at": tripped, "mw_loss": round(mw * draw.uniform(0.5, 0.9)), "seconds": draw.choice((1, 4, 40))}],
        "unit_availability": [
            {"effective_at": at, "availability_mw": available, "min_gen_mw": min_gen}
            for at, available in ((MONTH.span.starts_at, mw), (tripped, 0), (tripped + timedelta(days=2), mw))
        ],
        "synchronisations": [{"instructed_for": told, "actual_at": synchronised, "availability_mw": mw}],
        "ramps": [
            {"kind": "loading", "started_at": synchronised, "ended_at": None} | ramp,
            {"kind": "deloading", "started_at": stopped, "ended_at": stopped + draw.randrange(40, 80) * MINUTE} | ramp,
        ],
        "output_trace": [
            {"at": synchronised + n * MINUTE, "output_mw": round(min_gen * n / loading, 1)} for n in range(loading + 1)
        ],
    }


def _declarations(shortfalls: tuple[tuple[str, int, int], ...], draw: random.Random) -> list[Row]:
    """Each shortfall is declared, with enough notice or without, and later put right."""
    rows = []
    for characteristic, declared, required in shortfalls:
        for value, at in ((declared, _moment(draw.randrange(1, 12), draw)), (required, _moment(31, draw))):
            notice = draw.choice((30, 600)) * MINUTE
            times = {"effective_at": at, "declared_at": at - notice}
            rows.append({"characteristic": characteristic, **times, "declared": value, "required": required})
    return rows
