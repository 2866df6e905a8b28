"""Northern Ireland units, by each method of section 2.1."""

import re
from decimal import Decimal
from math import e

import pytest

from semsettle.errors import Refusal
from tests.generators.fleet import amounts, cents, exactly, load, registered, utc

TRIP = 4000 * e
"""A direct trip of 200 MW."""


def trips(*days):
    return [("NORTH", utc(f"{day}T12:00"), 200, 1) for day in days]


def test_each_year_has_its_own_fixed_rate(settled):
    reserve = exactly("1.5", 11, "0.12")
    assert amounts(settled, "NORTH") == [cents(TRIP), cents(TRIP), cents(reserve)]
    assert amounts(settled, "NORTH", "amount") == [
        cents(exactly(TRIP, "0.8333")),
        cents(exactly(TRIP, "0.8777")),
        cents(exactly(reserve, "0.8777")),
    ]
    assert amounts(settled, "NORTH", "currency") == ["GBP"] * 3


def test_an_irish_unit_is_billed_its_euro_amount(settled):
    query = "select distinct currency, amount = amount_eur from generator_charges where unit_id != 'NORTH'"
    assert settled.lines(query) == ["EUR,true"]


def test_the_august_and_ecb_methods(desk):
    methods = {"2012-03-01": "august_forward", "2012-04-01": "ecb_daily", "2012-04-30": "ecb_weekly"}
    august = {"22": "0.5", "24": "0.87", "25": "0.88", "26": "0.88", "30": "0.89", "31": "0.890003"}
    may = [day for day in range(2, 32) if day % 7 not in (5, 6)]  # The 1st is a TARGET holiday, the 5th a Saturday.
    load(
        desk,
        units=registered("NORTH", jurisdiction="NI"),
        parameters=[("osc_fx_method", *row) for row in (methods | {"2012-05-01": "ecb_monthly"}).items()],
        fx_rates=[
            *((f"2011-08-{day}", "forward", rate) for day, rate in august.items()),
            ("2011-08-29", "spot", "0.6"),
            ("2011-09-01", "forward", "0.6"),
            *((f"2012-04-{day}", "spot", f"0.8{day}") for day in ("05", "10", "11", "30")),
            *((f"2012-05-{day:02}", "spot", f"0.7{day:02}") for day in may),
        ],
        trips=trips("2012-03-15", "2012-04-09", "2012-04-30", "2012-05-20"),
        declarations=[
            ("NORTH", "por", utc("2012-04-10T22:00"), utc("2012-04-01T00:00"), 0, 1000),
            ("NORTH", "por", utc("2012-04-11T00:00"), utc("2012-04-01T00:00"), 1000, 1000),
        ],
    )
    desk.run("generators", "2012-03..2012-05")
    forward, easter, weekly = "0.882001", "0.805", exactly(830 + 702 + 703 + 704, "0.001") / 4
    monthly = round(exactly(sum(700 + day for day in may), "0.001") / len(may), 6)
    assert amounts(desk, "NORTH", "amount") == [
        cents(exactly(TRIP, forward)),
        cents(exactly(TRIP, easter)),  # Easter Monday takes the Thursday's rate.
        cents(exactly(120, "0.810") + exactly(120, "0.811")),  # An hour on each of two days.
        cents(exactly(TRIP, weekly)),
        cents(exactly(TRIP, monthly)),
    ]


def test_a_missing_rate_is_refused_and_never_carried_forward(desk):
    methods = {"2010-10-10": "august_forward", "2010-10-20": "ecb_daily"}
    load(
        desk,
        units=registered("NORTH", jurisdiction="NI"),
        parameters=[("osc_fx_method", *row) for row in methods.items()],
        # The first week of August is no use, nor is Saturday the 28th. The 30th was a holiday.
        fx_rates=[
            *((f"2010-08-{day:02}", "forward", "0.8") for day in (2, 3, 4, 5, 6, 26, 27, 28)),
            ("2010-10-20", "spot", "0.8"),
        ],
        trips=trips("2010-10-05", "2010-10-15", "2010-10-21"),
    )
    with pytest.raises(Refusal) as refusal:
        desk.run("generators", "2010-10")
    assert "osc_gbp_per_eur has no value above zero dated in 2010/11" in str(refusal.value)
    assert re.findall(r"no forward rate for (\S+),", str(refusal.value)) == ["2010-08-24", "2010-08-25", "2010-08-31"]
    assert "no spot rate for 2010-10-21" in str(refusal.value)
    assert not desk.snapshot.runs


def test_charges_begin_on_1_february_2010_at_85_pence(desk):
    february = utc("2010-02-01T00:00")
    load(
        desk,
        units=registered("NORTH", jurisdiction="NI"),
        trips=trips("2010-01-31"),
        short_notice=[("NORTH", february, february, 100)],
        declarations=[("NORTH", "max_starts", utc("2010-01-20T00:00"), utc("2010-01-20T00:00"), 1, 2, None, 10)],
    )
    january, _ = desk.run("generators", "2010-01..2010-02")
    assert "began on 2010-02-01" in january.run.warnings[0]
    assert amounts(desk, "NORTH") == [cents(exactly(28 * 24, 10, "0.29")), 100 * 20]
    assert amounts(desk, "NORTH", "amount") == [Decimal("1656.48"), 1700]
