"""One workspace with a unit for each scenario, run from September to November 2011.

Those months hold a change of tariff year (1 October) and of the clocks (30 October).
"""

import random
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

from tests.desk import Desk
from tests.exact import rounded

MONTHS = "2011-09..2011-11"
NOON = datetime(2011, 11, 10, 12, tzinfo=UTC)
HEADERS = {
    "trips": "unit_id,at,mw_loss,seconds",
    "short_notice": "unit_id,declared_at,effective_at,reduction_mw,exempt",
    "ramps": "unit_id,kind,started_at,ended_at,min_gen_mw,availability_mw,required_mw_min,required_mw_h",
    "output_trace": "unit_id,at,output_mw",
    "unit_availability": "unit_id,effective_at,availability_mw,min_gen_mw",
    "synchronisations": "unit_id,instructed_for,actual_at,availability_mw",
    "declarations": "unit_id,characteristic,effective_at,declared_at,declared,required,availability_mw,min_gen_mw",
    "units": "unit_id,valid_from,participant_id,kind,jurisdiction,valid_to",
    "parameters": "name,valid_from,value",
    "fx_rates": "date,basis,gbp_per_eur",
    "generator_rates": "rate_name,jurisdiction,day_ahead_position,valid_from,rate,currency,valid_to,reference",
    "day_ahead_positions": "unit_id,period_start,qex_mwh",
}


def at(minutes=0, start=NOON):
    return start + timedelta(minutes=minutes)


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def cents(amount):
    exact = rounded(amount)
    return Decimal(exact.numerator) / exact.denominator


def exactly(*factors):
    """The product of numbers written as text, whole numbers or fractions."""
    product = Fraction(1)
    for factor in factors:
        product *= Fraction(factor)
    return product


def load(desk, **datasets):
    """Load rows of values in the order of HEADERS. A short row ends in blanks."""

    def text(name, rows):
        padded = ([*row, *[None] * (HEADERS[name].count(",") + 1 - len(row))] for row in rows)
        return "\n".join([HEADERS[name], *(",".join(map(_cell, row)) for row in padded)])

    return desk.load(**{name: text(name, rows) for name, rows in datasets.items()})


def _cell(value):
    return "" if value is None else f"{value:%Y-%m-%dT%H:%M:%SZ}" if isinstance(value, datetime) else str(value)


def registered(*units, jurisdiction="IE"):
    return [(unit, "2009-10-01", "PT_A", "generator", jurisdiction) for unit in units]


def declare(unit, characteristic, start, *steps, required, availability=None, min_gen=None):
    """Declarations of (minutes from the start, declared, minutes of notice), then one that complies at the last."""
    *steps, end = steps
    return [
        (unit, characteristic, at(after, start), at(after - notice, start), value, required, availability, min_gen)
        for after, value, notice in [*steps, (end, required, 0)]
    ]


def amounts(desk, unit, column="amount_eur"):
    """A unit's lines in time order."""
    query = f"select {column} from generator_lines where unit_id = '{unit}' order by month, event_at, charge"
    return [row[column] for row in desk.rows(query)]


def random_declarations():
    """Two units that declare at odd times and notices all through the three months."""
    draw, rows = random.Random(8), []
    for unit in ("RANDOM_1", "RANDOM_2"):
        when = utc("2011-08-30T00:00")
        while when < utc("2011-12-02T00:00"):
            when = at(draw.choice((7, 30, 200, 470, 1500, 6000)), when)
            notice, declared = draw.choice((0, 479, 480)), draw.choice(("3", "4", "4.3", "4.3", "7"))
            rows.append((unit, "governor_droop", when, at(-notice, when), declared, 4, "373.7"))
    return rows


def _trips():
    sizes = [("100", 0), ("100.001", 0), (300, 20), (300, "20.001"), (300, 100), (300, "100.001"), (300, 300)]
    return [
        *(("TRIPS", at(n), *size) for n, size in enumerate([*sizes, (300, "300.001")])),
        ("NORTH", utc("2011-09-30T22:59"), 200, 1),
        ("NORTH", utc("2011-09-30T23:00"), 200, 1),
        ("SOLD", utc("2011-11-14T23:59"), 200, 1),
        ("SOLD", utc("2011-11-15T00:00"), 300, 1),
    ]


def _notices():
    midnight, december = utc("2011-09-30T23:00"), utc("2011-12-01T00:00")
    window = [(0, 7), (60, 8), (1000, 7), (1061, 8), (2000, 50, True), (2001, "14.999"), (3000, 15)]
    return [
        *(("WEIGHTS", at(1000 * n), at(1000 * n + t), 100) for n, t in enumerate((0, 4, 5, 19, 20, 21, 479, 480))),
        *(("WINDOW", at(after), at(after), *rest) for after, *rest in window),
        ("YEAR_END", at(-10, midnight), at(-9, midnight), 20),
        ("YEAR_END", at(-1, midnight), midnight, 10),
        ("MONTH_END", at(-40, december), at(600, december), 10),
        ("MONTH_END", at(-30, december), at(-30, december), 5),
    ]


def _ramps():
    month_end = utc("2011-10-31T23:30")
    return {
        "ramps": [
            *(("LOADS", "loading", at(200 * n), at(200 * n + t), 100, 373, 2) for n, t in enumerate((54, 55, 56))),
            ("LOADS", "deloading", at(1000), at(1049), 100, 373, 4),
            ("HOURLY", "loading", at(), at(90), 100, 400, None, 100),
            ("TRACED", "loading", month_end, None, 100, 400, 2),
            ("TRACED", "deloading", at(), None, 100, 400, 2),
            ("OVERNIGHT", "loading", month_end, at(75, month_end), 100, 400, 2),
            ("SMALL", "loading", at(), None, 10, 40, 1),
            ("OUTAGE", "loading", at(70), at(110), 10, 400, 1),
        ],
        "output_trace": [
            *(("TRACED", at(t, month_end), mw) for t, mw in ((-5, 99), (70, "94.999"), (75, 95), (90, 100))),
            *(("TRACED", at(t), mw) for t, mw in ((0, 100), (5, 95), (10, "94.999"), (69, 1), (70, 0), (80, 0))),
            *(("SMALL", at(t), mw) for t, mw in ((20, "8.999"), (21, 9), (30, "9.5"))),
        ],
    }


ONE_HOUR = {
    # characteristic: declared, required
    "min_generation": (130, 100),
    "max_starts": (2, 5),
    "min_on_time": (300, 180),
    "reactive_leading": (50, 90),
    "reactive_lagging": (50, 110),
    "governor_droop": (7, 4),
    "por": (10, 21),
    "sor": (10, 22),
    "tor1": (10, 23),
    "tor2": (10, 24),
    "secondary_fuel": (0, 1),
}


def _declarations():
    sizes = {"availability": 400, "min_gen": 100}
    year_end, rows = utc("2011-09-30T22:00"), random_declarations()
    for name, (declared, required) in ONE_HOUR.items():
        rows += declare("EACH", name, NOON, (0, declared, 480), 60, required=required, **sizes)
        better = 1 if name == "secondary_fuel" else required + (1 if declared < required else -1)
        rows += declare("BETTER", name, NOON, (0, better, 0), 60, required=required, **sizes)
    steps = [(0, 10, 479), (600, 10, 0), (1200, 15, 0), (1800, 5, 0), (2400, 1, 480), 3000]
    return [
        *rows,
        *declare("DOUBLE", "por", NOON, *steps, required=20),
        *declare("DOUBLE_2010", "por", utc("2011-09-10T12:00"), *steps, required=20),
        *declare("REPEATED", "por", NOON, (0, 10, 0), (1, 10, 0), (120, 10, 480), (420, 10, 0), 900, required=20),
        *declare("WARNED", "por", NOON, (0, 10, 480), (60, 10, 0), (120, 15, 0), (180, 15, 0), 240, required=20),
        *declare("MID_PERIOD", "por", NOON, (1, 10, 480), (40, 0, 480), (50, 15, 480), 91, required=20),
        *declare("NEW_YEAR", "min_on_time", year_end, (0, 2, 480), 120, required=1, **sizes),
        *declare("NEW_YEAR", "secondary_fuel", year_end, (0, 0, 480), 120, required=1, **sizes),
        *declare("LONG", "por", utc("2011-10-29T23:00"), (0, 10, 0), 75 * 60, required=20),
        *declare("LATE_LONG", "por", utc("2011-10-31T22:00"), (0, 10, 0), 12 * 60, required=20),
        *declare("OUTAGE", "secondary_fuel", NOON, (0, 0, 480), 240, required=1, **sizes),
        *declare("OUTAGE", "max_starts", NOON, (0, 1, 480), 240, required=2, **sizes),
        ("SOLD", "por", utc("2011-11-14T00:00"), utc("2011-11-01T00:00"), 10, 20),
        *declare("NORTH", "por", NOON, (0, 9, 480), 90, required=20),
    ]


def settled(folder):
    desk = Desk.create(folder)
    events = {
        "trips": _trips(),
        "short_notice": _notices(),
        **_ramps(),
        "declarations": _declarations(),
        "synchronisations": [
            *(("SYNC", at(100 * n), at(100 * n + t), 300) for n, t in enumerate((-16, -15, 0, 5, 6, 60))),
            ("OUTAGE", at(100), at(160), 400),
        ],
        "unit_availability": [
            ("OUTAGE", at(60), 0),
            ("OUTAGE", at(170), 250, 80),
            ("OVERNIGHT", utc("2011-10-31T12:00"), 300),
            ("OVERNIGHT", utc("2011-11-01T00:10"), 200),
            # Each loss is at most 10% above what was available just before it.
            ("TRIPS", at(-1), "272.73"),
            ("TRIPS", at(7), 0),
            ("WEIGHTS", at(-1), 100),
        ],
    }
    irish = sorted({row[0] for rows in events.values() for row in rows} - {"NORTH", "SOLD"})
    sold = [
        ("SOLD", "2011-01-01", "PT_A", "generator", "IE"),
        ("SOLD", "2011-11-15", "PT_B", "generator", "IE", "2011-11-16"),
    ]
    desk.load(participants="participant_id,name\nPT_A,A\nPT_B,B")
    load(
        desk,
        units=[*registered(*irish), *registered("NORTH", jurisdiction="NI"), *sold],
        parameters=[("osc_gbp_per_eur", "2010-10-01", "0.8333"), ("osc_gbp_per_eur", "2011-10-01", "0.8777")],
        **events,
    )
    desk.run("generators", MONTHS)
    return desk
