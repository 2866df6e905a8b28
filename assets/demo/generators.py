"""The demo's generator charges: the gas units that sell reserve, and a wind farm that the PSO levy supports."""

import random
from collections import defaultdict
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from assets.demo import Demo, through
from assets.demo.companies import CAPACITY_MW, CURLEW_GAS, HERON_GAS, LARGE_WIND, PLOVER_GAS
from assets.generators.parameters import FIXED_RATE, LAST_YEAR, YEARLY
from semsettle.calendar import Month, Year, as_of

SHORTFALLS = {
    CURLEW_GAS: (("min_generation", 140, 120), ("por", 14, 21), ("governor_droop", 5, 4)),
    HERON_GAS: (("max_starts", 1, 2), ("secondary_fuel", 0, 1)),
    PLOVER_GAS: (("min_on_time", 360, 240), ("tor1", 20, 28)),
    LARGE_WIND: (("reactive_leading", 60, 80), ("reactive_lagging", 60, 80)),
}
"""For each unit, what it declares and what is required."""
GAS_UNITS = (CURLEW_GAS, HERON_GAS, PLOVER_GAS)
RATES = (
    {"rate_name": "short_notice", "jurisdiction": "NI", "day_ahead_position": "any", "rate": 62, "currency": "GBP"},
    {"rate_name": "short_notice", "jurisdiction": "IE", "day_ahead_position": "without", "rate": 90, "currency": "EUR"},
)
UPLIFT = Decimal("1.25")
MINUTE = timedelta(minutes=1)

Row = dict[str, Any]


def play(demo: Demo) -> None:
    months = demo.timeline.recent
    datasets: dict[str, list[Row]] = defaultdict(list)
    for unit, shortfalls in SHORTFALLS.items():
        for number, month in enumerate(months):
            draw = demo.random(f"generator {unit} {number}")
            rows = {"declarations": _declarations(month, shortfalls, draw)}
            if unit in GAS_UNITS:
                rows |= _events(month, CAPACITY_MW[unit], draw, trips=unit == GAS_UNITS[number])
            rows.setdefault("unit_availability", []).append(_available(month.span.starts_at, CAPACITY_MW[unit]))
            for name, made in rows.items():
                datasets[name] += ({"unit_id": unit} | row for row in made)
    years = sorted({Year.of(month.span.first) for month in months})
    demo.load(
        "generators",
        parameters=[row for year in years for row in _parameters(year)],
        generator_rates=[{**rate, "valid_from": year.span.first} for year in years for rate in RATES],
        day_ahead_positions=[_position(notice) for notice in datasets["short_notice"]],
        **datasets,
    )
    with as_of(demo.timeline.last_invoiced_on):
        demo.run("generators", through(months))


def finish(demo: Demo) -> None:
    [total] = demo.rows("select sum(offset_eur) as eur from imperfections_offset")
    months = demo.timeline.recent
    demo.say(f"Generator charges: {len(SHORTFALLS)} units in {through(months)}, charged EUR {total['eur']:,}")
    if Year.of(months[-1].span.first) > LAST_YEAR:
        demo.say(f"  The built-in rates end with {LAST_YEAR}, so generated ones were loaded")


def _parameters(year: Year) -> list[Row]:
    """A year that the paper does not cover has its last constants, and rates above its last."""
    values = {FIXED_RATE.name: "0.86"}
    for parameter in YEARLY if year > LAST_YEAR else ():
        last = parameter.defaults[-1].value
        values[parameter.name] = f"{Decimal(last) * UPLIFT:.2f}" if "_eur" in parameter.name else last
    return [{"name": name, "valid_from": year.span.first, "value": value} for name, value in values.items()]


def _position(notice: Row) -> Row:
    """One unit has none."""
    unit, at = notice["unit_id"], notice["effective_at"]
    return {
        "unit_id": unit,
        "period_start": at.replace(minute=at.minute // 30 * 30),
        "qex_mwh": 0 if unit == HERON_GAS else CAPACITY_MW[unit] // 4,
    }


def _moment(month: Month, day: int, draw: random.Random) -> datetime:
    return month.span.starts_at + timedelta(days=day - 1, minutes=draw.randrange(6 * 60, 20 * 60))


def _min_gen(mw: int) -> int:
    return round(mw * 0.4)


def _available(at: datetime, mw: int, *, is_out: bool = False) -> Row:
    return {"effective_at": at, "availability_mw": 0 if is_out else mw, "min_gen_mw": _min_gen(mw)}


def _events(month: Month, mw: int, draw: random.Random, *, trips: bool) -> dict[str, list[Row]]:
    """A reduction, perhaps a trip with two days of outage, a start that the trace times, and a stop."""
    day = draw.randrange(8, 22)
    warned, tripped, told, stopped = (_moment(month, day + days, draw) for days in (-4, 0, 3, 6))
    synchronised, loading = told + draw.randrange(-30, 40) * MINUTE, draw.randrange(70, 110)
    ramp = {"min_gen_mw": _min_gen(mw), "availability_mw": mw, "required_mw_min": round(_min_gen(mw) / 50, 1)}
    events: dict[str, list[Row]] = {
        "short_notice": [
            {"declared_at": warned, "effective_at": warned + draw.randrange(90) * MINUTE, "reduction_mw": mw // 5}
        ],
        "synchronisations": [{"instructed_for": told, "actual_at": synchronised, "availability_mw": mw}],
        "ramps": [
            {"kind": "loading", "started_at": synchronised, "ended_at": None} | ramp,
            {"kind": "deloading", "started_at": stopped, "ended_at": stopped + draw.randrange(40, 80) * MINUTE} | ramp,
        ],
        "output_trace": [
            {"at": synchronised + n * MINUTE, "output_mw": round(_min_gen(mw) * n / loading, 1)}
            for n in range(loading + 1)
        ],
    }
    if trips:
        loss = {"mw_loss": round(mw * draw.uniform(0.7, 0.95)), "seconds": draw.choice((1, 4, 40))}
        events["trips"] = [{"at": tripped, **loss}]
        back = tripped + timedelta(days=2)
        events["unit_availability"] = [_available(tripped, mw, is_out=True), _available(back, mw)]
    return events


def _declarations(month: Month, shortfalls: tuple[tuple[str, int, int], ...], draw: random.Random) -> list[Row]:
    """Each shortfall is declared, with enough notice or without, and later put right."""
    rows = []
    for characteristic, declared, required in shortfalls:
        for value, day in ((declared, draw.randrange(2, 12)), (required, draw.randrange(18, 28))):
            at, notice = _moment(month, day, draw), draw.choice((30, 600)) * MINUTE
            times = {"effective_at": at, "declared_at": at - notice}
            rows.append({"characteristic": characteristic, **times, "declared": value, "required": required})
    return rows
