import json
import shlex
from datetime import date
from pathlib import Path

import pytest
from dagster import AssetKey

from assets.demo.timeline import Timeline, require_playable
from assets.partitions import partition_key
from orchestration.deployment.home import open_instance
from semsettle import Refusal
from semsettle.calendar import DAY, Year, add_working_days, as_of

DATE = (Path(__file__).parents[1] / "demo_date.txt").read_text().strip()


def test_the_demo_runs_every_stage_and_prints_only_its_own_words(demo):
    assert {run.stage for run in demo.snapshot.runs.values()} == set(demo.workspace.catalog.stages)
    assert "generated" in demo.root.with_name("stdout").read_text()
    assert all(line.endswith(" ...") for line in demo.root.with_name("stderr").read_text().splitlines())


def test_the_demo_market_has_both_jurisdictions_and_three_years(demo):
    [row] = demo.rows(
        "select count(distinct unit_id) as units, count(distinct currency) as currencies from unit_charges"
    )
    assert row["units"] >= 20
    assert row["currencies"] == 2
    assert len(demo.rows("from published_rate")) >= 3


def test_nothing_is_outstanding_on_its_date_and_nothing_is_dated_later(demo):
    standings = json.loads(demo.cli("status", "--date", DATE, "--format", "json").stdout)
    assert {row["state"] for row in standings} == {"sealed"}
    assert max(row["date"] for row in standings) <= DATE
    assert demo.lines(f"from payments where paid_on > '{DATE}'") == []


def test_it_has_one_held_run_one_resettlement_and_one_overdue_supplier(demo):
    snapshot = demo.snapshot
    [held] = (run for run in snapshot.runs.values() if run.is_prepared)
    assert snapshot.control.closed[held.id].kind == "rejection"
    assert snapshot.latest(held.stage, held.period).id > held.id
    assert demo.lines("select run_type, document from invoices where run_type like 'M+%'") == ["M+4,credit_note"]
    assert demo.lines("select distinct ledger, participant_id from open_items where days_overdue > 0") == [
        "invoices,PT_400003"
    ]


def test_the_schemes_share_their_companies_and_units(demo):
    def shared(column, one, other):
        return demo.lines(f"select {column} from {one} intersect select columns(*) from ({other})")

    assert shared("unit_id", "generator_charges", "select unit_id from provider_payments")
    assert shared("unit_id", "generator_charges", "select unit_id from pso_outturn")
    assert shared("participant_id", "invoices", "select supplier_id from pso_outturn")


def test_dagster_is_told_of_every_period(demo):
    snapshot = demo.snapshot
    with open_instance(demo.workspace) as instance:
        for stage in snapshot.catalog.stages:
            told = instance.get_materialized_partitions(AssetKey(snapshot.catalog.tables_of(stage)[0].name))
            assert told == set(map(partition_key, snapshot.periods_run(stage))), stage


def test_the_closing_commands_work(demo):
    lines = demo.root.with_name("stdout").read_text().splitlines()
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("  semsettle ") and "ui" not in line.split()]
    done = [demo.cli(*words) for words in commands if words[0] != "status"]
    assert [one.exit_code for one in done] == [0, 0, 0]
    for one, words in zip(done, ("bills_usual  SU_400102: saw", "credit_note", "PT_400003"), strict=True):
        assert words in one.stdout


AWKWARD = "2011-07-31 2016-02-29 2024-02-29 2026-03-29 2026-10-25 2026-07-01 2026-07-31 2026-10-01 2027-01-01"


def test_the_story_fits_the_timetables_on_any_day(desk):
    """Invoices go out 25 working days after month end, and fall due 10 later. Accounts take 5."""
    snapshot, first = desk.snapshot, date(2011, 7, 31)
    for day in (*map(date.fromisoformat, AWKWARD.split()), *(first + n * DAY for n in range(0, 7200, 29))):
        when = Timeline.up_to(day, snapshot)
        last, unpaid = when.months[-1], when.recent[0]
        assert add_working_days(last.span.last, 25) <= day < add_working_days(last.shift(1).span.last, 25)
        assert (when.months[0], when.resettled) == (last.shift(-13), last.shift(-4))
        assert add_working_days(unpaid.span.last, 35) < last.span.last < add_working_days(last.span.last, 5) <= day
        # Both proposals are due on 1 July, and the levy is decided by the end of that month.
        proposed = Year(day.year if day.month >= 7 else day.year - 1)
        assert (when.tariff_years[0], when.tariff_years[-1]) == (Year.of(when.go_live), proposed)
        awaits_decision = day.month == 7 and day.day < 31
        assert when.levy_years == [proposed.shift(-1), proposed][0 if awaits_decision else 1 :]


@pytest.mark.parametrize(("allowed", "refused"), [("2011-07-31", "2011-07-30"), ("2032-06-30", "2032-07-01")])
def test_a_date_is_refused_only_if_its_periods_cannot_be_run(desk, tmp_path, allowed, refused):
    """The levy for 2011/12 looks back to 2007/08. In 2026/27 no year after 2031/32 can be run."""
    with as_of(date(2026, 12, 20)):
        require_playable(date.fromisoformat(allowed))
        done = desk.cli("demo", tmp_path / "new", "--date", refused)
    assert (done.exit_code, "from 2011-07-31 to 2032-06-30" in done.stderr) == (1, True)
    assert not (tmp_path / "new").exists()


def test_a_demo_that_fails_leaves_its_folder_empty_for_the_next(desk, tmp_path, monkeypatch):
    def refuse(*_):
        raise Refusal("The disk is full.")

    monkeypatch.setattr("assets.demo.fass.begin", refuse)
    done = desk.cli("demo", tmp_path / "new")
    assert (done.exit_code, list((tmp_path / "new").iterdir())) == (1, [])


def test_the_demo_never_writes_into_a_folder_in_use(desk):
    done = desk.cli("demo")
    assert (done.exit_code, "not empty" in done.stderr) == (1, True)
