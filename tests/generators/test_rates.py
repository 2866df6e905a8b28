"""Rates by jurisdiction, currency and day-ahead position. The figures are made up."""

from math import e

import pytest

from assets.generators.parameters import YEARLY
from semsettle.errors import Refusal
from semsettle.workspace.pins import changed_inputs
from tests.desk import Desk
from tests.documents.reading import drawn, one
from tests.generators.fleet import amounts, at, cents, declare, exactly, load, registered, utc
from tests.generators.test_audit import inputs_behind
from tests.generators.test_runs import warnings

DAY = utc("2020-11-10T12:00")
RATES = [
    ("trip_direct", "ALL", "with", "2020-10-01", 2000, "EUR"),
    ("trip_direct", "ALL", "without", "2020-10-01", 4500, "EUR"),
    ("trip_direct", "NI", "without", "2020-10-01", "4111.11", "GBP", None, "Statement of charges"),
    ("short_notice", "IE", "without", "2020-10-01", 75, "EUR"),
    ("short_notice", "IE", "without", "2020-11-11", 80, "EUR", "2020-11-11"),
    ("short_notice", "NI", "any", "2019-10-01", "33.33", "GBP"),
    ("por", "NI", "with", "2020-10-01", "0.5", "GBP"),
    ("loading", "NI", "any", "2020-10-01", "0.7", "GBP"),
    ("late_sync", "IE", "without", "2020-10-01", 30, "EUR"),
]


def rated(folder):
    desk = Desk.create(folder)
    load(
        desk,
        units=[*registered("TRIPS", "NOTICES", "SYNC"), *registered("NORTH", "NORTH_2", "NORTH_3", jurisdiction="NI")],
        parameters=[("osc_gbp_per_eur", "2020-10-01", "0.9")],
        generator_rates=RATES,
        day_ahead_positions=[
            *(
                (unit, at(after, DAY), qex)
                for unit in ("TRIPS", "NORTH", "NORTH_3")
                for after, qex in ((0, 9), (30, 0))
            ),
            *(("NOTICES", at(after, DAY), qex) for after, qex in ((0, 9), (120, 0), (1440, 0), (2880, 0))),
            ("SYNC", DAY, 0),
        ],
        trips=[
            *((unit, at(after, DAY), 200, 1) for unit in ("TRIPS", "NORTH") for after in (29, 30)),
            ("TRIPS", at(60, DAY), 200, 50),
        ],
        short_notice=[
            *(("NOTICES", at(after, DAY), at(after, DAY), 20) for after in (0, 120, 1440, 2880)),
            ("NOTICES", at(3000, DAY), at(3480, DAY), 20),
            ("NORTH_2", DAY, DAY, 21),
        ],
        ramps=[("NORTH_2", "loading", at(60, DAY), at(120, DAY), 100, 400, 2)],
        synchronisations=[("SYNC", DAY, at(60, DAY), 100), ("SYNC", at(600, DAY), at(605, DAY), 100)],
        declarations=declare("NORTH_3", "por", DAY, (0, 10, 480), 60, required=20),
    )
    desk.run("generators", "2020-11")
    return desk


@pytest.fixture
def month(prepared):
    return prepared(rated)


def test_a_trip_takes_the_rate_for_the_position_in_its_half_hour(month):
    # The fast wind down has no rate of its own, so it needs no position.
    assert amounts(month, "TRIPS") == [cents(2000 * e), cents(4500 * e), cents(3000 * e**0.9)]


def test_a_rate_in_sterling_is_billed_as_it_stands(month):
    assert amounts(month, "NORTH", "amount") == [cents(2000 * e * 0.9), cents(4111.11 * e)]
    assert amounts(month, "NORTH") == [cents(2000 * e), cents(4111.11 * e / 0.9)]
    # 21 MW x 33.33. Then (2 - 100 / 60 x 110%) / 2 = 1/12, x 400 MW x 0.70 x 1 hour x 24.
    assert amounts(month, "NORTH_2", "amount") == [cents("699.93"), 560]
    assert amounts(month, "NORTH_2") == [cents("777.70"), cents(exactly(560, "10/9"))]


def test_the_parameter_applies_where_no_row_does_and_what_is_free_needs_no_position(month):
    assert amounts(month, "NOTICES") == [20 * 70, 20 * 75, 20 * 80, 20 * 70, 0]
    assert amounts(month, "SYNC") == [100 * 30, 0]


def test_a_declaration_follows_the_position_by_the_half_hour(month):
    # 5 MWh at GBP 0.50, and 5 MWh at EUR 0.12: 2.50 + 0.60 x 0.9, and 2.50 / 0.9 + 0.60.
    assert (amounts(month, "NORTH_3", "amount"), amounts(month, "NORTH_3")) == ([cents("3.04")], [cents("3.38")])


def test_only_rates_that_are_used_warn_of_their_age(month):
    [row] = month.rows("select problems from checks where name = 'generator_rates_current'")
    assert row["problems"] == "the rate short_notice NI any 2019-10-01 is still charged in 2020/21"
    # Of the yearly parameters, only the direct trip's rate is replaced for every unit.
    assert f"and {len(YEARLY) - 3 - 1} more" in warnings(month, "2020-11")


def test_explain_and_the_statement_show_the_rate(month, tmp_path):
    behind = inputs_behind(month, "generator_lines", "unit_id=NORTH", "event_at=2020-11-10T12:30:00Z")
    assert behind == {"trips": 1, "units": 1, "generator_rates": 1, "day_ahead_positions": 1}
    text = one(drawn(month.copy(tmp_path)), "generator-statement-gbp-*")
    assert "with no day-ahead position" in text
    assert "Statement of charges £4,111.11" in text


def test_a_position_that_a_rate_needs_is_never_taken_as_none(month, tmp_path):
    desk = month.copy(tmp_path)
    load(desk, trips=[("TRIPS", at(90, DAY), 200, 1)])
    with pytest.raises(Refusal, match="TRIPS has no row of day_ahead_positions for its trip at 2020-11-10 13:30"):
        desk.run("generators", "2020-11")


def test_only_northern_ireland_has_rates_in_sterling(desk):
    with pytest.raises(Refusal, match="only a rate for the jurisdiction NI"):
        load(desk, generator_rates=[("por", "ALL", "any", "2020-10-01", 1, "GBP")])


def test_only_a_working_day_that_can_move_an_exchange_rate_calls_for_a_new_run(month, tmp_path):
    desk = month.copy(tmp_path)
    [run] = desk.snapshot.runs.values()
    load(desk, fx_rates=[("2020-08-28", "forward", "0.9")])
    desk.load(working_days="date,is_working\n2020-12-01,false\n2021-08-27,false")
    assert "working_days" not in changed_inputs(desk.snapshot, run)
    desk.load(working_days="date,is_working\n2020-08-28,false")
    assert "working_days" in changed_inputs(desk.snapshot, run)
