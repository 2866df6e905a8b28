"""Refusals, checks, warnings and the calendar."""

from datetime import date

import dagster as dg
import pytest

from assets.generators.parameters import YEARLY
from assets.generators.stages import GENERATORS
from assets.runner.planning import make_plan
from orchestration.definitions import definitions_for
from semsettle.errors import Refusal
from semsettle.operations.due import due
from semsettle.workspace.pins import is_stale
from tests.breaking import assert_every_check_can_fail, building
from tests.generators.fleet import NOON, amounts, at, load, registered, utc


@pytest.mark.parametrize(
    ("dataset", "row", "words"),
    [
        ("ramps", ("loading", NOON, at(-1), 100, 400, 2), "ended_at must be after started_at"),
        ("ramps", ("loading", NOON, NOON, 100, 400, 2), "ended_at must be after started_at"),
        ("ramps", ("loading", NOON, at(1), 100, 400, 0), "required_mw_min must be above zero"),
        ("ramps", ("loading", NOON, at(1), 100, 400, None, 0), "required_mw_h must be above zero"),
        ("ramps", ("loading", NOON, at(1), 100, 400), "give required_mw_min or required_mw_h"),
        ("ramps", ("loading", NOON, at(1), 100, 400, 2, 2), "required_mw_h must be 60 times"),
        ("short_notice", (NOON, at(-1), 20), "effective_at must not be before declared_at"),
        ("trips", (NOON, 200, -1), "seconds must not be negative"),
        ("trips", (NOON, 379000, 1), "mw_loss must be in MW"),
        ("declarations", ("por", NOON, at(1), 1, 2), "effective_at must not be before declared_at"),
        ("declarations", ("governor_droop", NOON, NOON, 0, 4), "declared must be above zero"),
        ("declarations", ("min_on_time", NOON, NOON, 4, 0), "required must be above zero"),
        ("declarations", ("secondary_fuel", NOON, NOON, 90, 100), "declared and required must each be 0 or 1"),
    ],
)
def test_an_impossible_event_is_refused_at_load(desk, dataset, row, words):
    with pytest.raises(Refusal, match=f"line 2: {words}"):
        load(desk, **{dataset: [("GU_1", *row)]})
    assert not desk.snapshot.loads


def test_one_refusal_names_every_event_that_cannot_be_charged(desk):
    october, last_evening = utc("2011-10-10T12:00"), utc("2011-11-30T20:00")
    load(
        desk,
        units=[
            *registered("GU_1", "GU_2", "GU_3"),
            ("SU_1", "2011-01-01", "PT_A", "supplier", "IE"),
            ("CLOSED", "2011-01-01", "PT_A", "generator", "IE", "2011-10-31"),
        ],
        trips=[("NOBODY", NOON, 50, 1), ("SU_1", NOON, 200, 1), ("GU_2", NOON, "165.001", 1)],
        short_notice=[("GU_2", at(-60), at(-30), 166), ("GU_2", at(-50), at(-30), 999, True)],
        unit_availability=[("GU_2", october, 150), ("GU_2", NOON, 400)],
        synchronisations=[("GU_2", NOON, at(1440), 400), ("GU_3", NOON, at(-1441), 400)],
        declarations=[
            ("MISTYPED", "por", october, october, 1, 2),
            ("CLOSED", "sor", october, october, 1, 2),
            ("CLOSED", "por", NOON, NOON, 1, 2),
            ("GU_1", "secondary_fuel", NOON, NOON, 0, 1),
            ("GU_1", "max_starts", NOON, NOON, 0, 1),
        ],
        # Only each unit's second start reaches minimum generation. That of GU_2 is next month, and GU_3's has no row.
        ramps=[
            *(("GU_1", "loading", at(after), None, 100, 400, 2) for after in (0, 300)),
            *(("GU_2", "loading", at(after, last_evening), None, 100, 400, 2) for after in (0, 300)),
            ("GU_3", "loading", NOON, None, 100, 400, 2),
        ],
        output_trace=[
            *(("GU_1", at(after), mw) for after, mw in ((30, 60), (360, 100))),
            *(("GU_2", at(after, last_evening), mw) for after, mw in ((30, 60), (360, 100))),
            *(("GU_3", at(after), mw) for after, mw in ((0, 0), (30, 60), (40, 0), (360, 100))),
        ],
    )
    with pytest.raises(Refusal) as refusal:
        desk.run("generators", "2011-11")
    assert sorted(line.strip() for line in str(refusal.value).splitlines() if " GMT" in line or " IST" in line) == [
        "CLOSED is not a registered generator for its por declaration at 2011-11-10 12:00 GMT",
        "GU_1 has no availability_mw for its secondary_fuel declaration from 2011-11-10 12:00 GMT",
        "GU_1 has no min_gen_mw for its max_starts declaration from 2011-11-10 12:00 GMT",
        "GU_3 was told to synchronise at 2011-11-10 12:00 GMT, and did so at 2011-11-09 11:59 GMT",
        "MISTYPED is not a registered generator for its por declaration at 2011-10-10 13:00 IST",
        "NOBODY is not a registered generator for its trip at 2011-11-10 12:00 GMT",
        "SU_1 is not a registered generator for its trip at 2011-11-10 12:00 GMT",
        "the loading of GU_1 at 2011-11-10 12:00 GMT has no ended_at,"
        " and output_trace does not show it at 95 MW by 2011-11-10 17:00 GMT",
        "the loading of GU_2 at 2011-11-30 20:00 GMT has no ended_at,"
        " and output_trace does not show it at 95 MW by 2011-12-01 01:00 GMT",
        "the loading of GU_3 at 2011-11-10 12:00 GMT has no ended_at,"
        " and output_trace does not show it at 95 MW by 2011-11-10 12:40 GMT",
        "the short notice of GU_2 at 2011-11-10 11:00 GMT is of 166 MW, and the unit had 150 MW available",
        "the trip of GU_2 at 2011-11-10 12:00 GMT is of 165.001 MW, and the unit had 150 MW available",
    ]
    assert not desk.snapshot.runs


def test_a_later_year_takes_loaded_rates_and_a_waiver_leaves_strays_out(desk):
    when = utc("2012-11-10T12:00")
    load(
        desk,
        units=[*registered("GU_1"), *registered("NORTH", jurisdiction="NI")],
        parameters=[("osc_short_notice_eur_mw", "2012-10-01", 80)],
        # What is free needs no exchange rate.
        short_notice=[("GU_1", when, when, 100), ("NOBODY", when, when, 100), ("NORTH", when, when, 1)],
    )
    [done] = desk.run("generators", "2012-11", waive=["generators_registered"])
    assert (amounts(desk, "GU_1"), amounts(desk, "NOBODY"), amounts(desk, "NORTH", "amount")) == ([8000], [], [0])
    assert done.run.figures["offset_eur"] == "8000.00"
    assert "2012/13 still uses them" in done.run.warnings[0]


def warnings(desk, month, on=None):
    request = desk.request("generators", month, on=on)
    return " ".join(make_plan(desk.snapshot, request, request.periods[0]).warnings)


def test_a_later_year_warns_until_it_has_all_its_own_values(desk):
    first, *others = [(parameter.name, "2012-10-01", parameter.defaults[-1].value) for parameter in YEARLY]
    assert warnings(desk, "2012-09") == ""
    load(desk, parameters=others)
    assert f"2012/13 still uses them for {first[0]}." in warnings(desk, "2012-10")
    load(desk, parameters=[first])
    assert warnings(desk, "2012-10") == warnings(desk, "2013-09") == ""
    assert "as long ago as 2012/13, and 2025/26 still uses them" in warnings(desk, "2026-01")


def test_a_value_loaded_for_one_of_the_papers_years_warns_in_the_next(desk):
    load(desk, parameters=[("osc_trip_direct_eur", "2010-10-01", 4100)])
    assert warnings(desk, "2011-09") == ""
    assert "2011/12 still uses them for osc_trip_direct_eur." in warnings(desk, "2011-10")


def test_a_month_that_is_not_over_or_whose_events_stop_warns(desk):
    load(desk, trips=[("GU_1", NOON, 200, 1)])
    assert "2011-11 is not over" in warnings(desk, "2011-11", on="2011-11-30")
    assert "trips had rows in 2011-11 and has none in 2011-12" in warnings(desk, "2011-12")


def test_going_live_before_there_are_rates_is_refused(desk):
    load(desk, parameters=[("osc_go_live", "2007-10-01", "2010-01-15")])
    with pytest.raises(Refusal, match="no value is in force on 2010-01-15"):
        desk.run("generators", "2010-01")


def test_months_are_due_from_the_first_event_while_the_unit_is_registered(desk):
    def months(today):
        return [str(found.period) for found in due(desk.snapshot, GENERATORS, today)]

    load(desk, units=[("GU_1", "2011-01-01", "PT_A", "generator", "IE", "2012-05-10"), *registered("WIND")])
    assert months(date(2013, 1, 1)) == []
    load(desk, trips=[("GU_1", utc("2012-03-31T23:30"), 200, 1)])
    # May has 22 working days after its holiday on the 7th. 4 and 5 June are holidays, so the 25th is 7 June.
    assert (months(date(2012, 6, 6)), months(date(2012, 6, 7))) == ([], ["2012-04"])
    assert months(date(2013, 1, 1)) == ["2012-04", "2012-05"]


def test_a_month_that_was_run_is_not_due_and_later_events_leave_it_sealed(settled, tmp_path):
    desk, later = settled.copy(tmp_path), utc("2011-12-05T12:00")
    assert str(due(desk.snapshot, GENERATORS, date(2012, 3, 1))[-1].period) == "2011-12"
    load(
        desk,
        short_notice=[("TRIPS", later, later, 20)],
        declarations=[("TRIPS", "por", later, later, 1, 2)],
        unit_availability=[("TRIPS", utc("2011-12-01T00:00"), 0)],
        output_trace=[("TRIPS", utc("2011-12-01T00:00"), 0)],
        ramps=[("TRIPS", "loading", utc("2011-12-01T00:00"), None, 100, 400, 2)],
        fx_rates=[("2011-12-05", "spot", "0.86")],
    )
    assert not any(is_stale(desk.snapshot, run) for run in desk.snapshot.runs.values())


def test_the_day_after_a_month_concerns_it_if_a_ramp_runs_into_that_day(settled, tmp_path):
    desk = settled.copy(tmp_path)
    load(desk, unit_availability=[("OVERNIGHT", utc("2011-11-01T00:10"), 210)])
    stale = [str(run.period) for run in desk.snapshot.runs.values() if is_stale(desk.snapshot, run)]
    assert stale == ["2011-10", "2011-11"]


def test_the_schedule_starts_the_next_month(settled):
    definitions = definitions_for(settled.workspace)
    morning, repository = utc("2012-03-01T06:00"), definitions.get_repository_def()
    with dg.build_schedule_context(scheduled_execution_time=morning, repository_def=repository) as context:
        requests = definitions.resolve_schedule_def("generators_when_due").evaluate_tick(context).run_requests
    assert requests[-1].partition_key.startswith("2011-12")


def test_every_check_can_fail(settled):
    breaks = {
        "generator_bands_in_order": ("update run.settings set osc_notice_zero_minutes = 20", "osc_notice_zero"),
        "registrations_apart": ("update registrations set next_from = '2011-10-31'", "again from 2011-10-31"),
        "generators_registered": ("delete from registrations where unit_id = 'LONG'", "LONG is not"),
        "ramps_timed": ("update ramp_times set timed_to = null", "the loading of TRACED"),
        "losses_plausible": (
            "update trip_charges set unit_id = 'OVERNIGHT', \"at\" = '2011-10-31 13:00Z', mw_loss = 331",
            "331 MW",
        ),
        "synchronisations_plausible": (
            "insert into synchronisation_charges by name select month, unit_id, event_at as instructed_for,"
            " event_at as actual_at, 1441 as minutes from trip_charges",
            "NORTH was told",
        ),
        "declared_capacity_known": ("update generator_events set unrounded = null", "no min_gen_mw"),
        "day_ahead_positions_known": ("update generator_events set rate = null", "NORTH has no row of day_ahead"),
        "generator_rates_current": (
            "update generator_events set rate_set_by = 'old'; insert into jurisdiction_rates by name"
            " select day, rate_set_by, date '2011-09-30' as valid_from from generator_events",
            "old is still charged in 2011/12",
        ),
        "sterling_rates_known": ("update generator_quotes set gbp_per_eur = null", "dated in 2011/12"),
        "generator_participants_known": ("delete from inputs.participants", "PT_A"),
        "generator_report_adds_up": ("delete from incentive_report where line = 1", "the sum of the report"),
        "generator_documents_add_up": ("delete from sealed.generator_invoices", "not invoiced"),
        "generator_operators_identified": (
            "insert into generator_invoices (month, operator) values ('2011-10', 'SONI')",
            "SONI has no address",
        ),
        "generators_rows_whole": ("insert into generator_lines from generator_lines", "generator_lines has a"),
        "generator_rates_plausible": ("update generator_exchange_rates set gbp_per_eur = 1.17", "1.17"),
    }
    with building(settled, "generators", "2011-10") as built:
        assert_every_check_can_fail(built, breaks)
