"""What the two levies after 2023/24 do about 2021/22, and the calendar and audit trail across those years."""

from datetime import date, datetime
from fractions import Fraction

import dagster as dg
import pytest

from orchestration.definitions import definitions_for
from semsettle.calendar import MARKET_ZONE
from semsettle.operations.due import due
from tests.exact import rounded
from tests.pso import portfolio
from tests.pso.portfolio import lines, nonzero

STAGES = ("pso-outturn", "curtailment", "pso-levy")


@pytest.fixture(scope="module")
def later(prepared):
    return prepared(portfolio.resettled, start=prepared(portfolio.levied))


def test_the_next_levy_corrects_the_interest_on_the_amounts_as_used_then(later):
    found = lines(later, "2024/25", "interest_correction_eur")
    assert found["MOVED", "B"] == rounded(4320 * Fraction("1.01") * (Fraction("0.03") - Fraction("0.02")))
    assert found["UP_PAST", "UP_PAST"] == 0


def test_a_change_is_resettled_only_past_its_threshold_for_the_supplier_as_a_whole(later):
    # Of the compensation that has gone, A's 480 is under the threshold. NET's units are down by 500 together.
    assert nonzero(later, "2024/25", "resettlement_eur") == {
        ("DOWN_PAST", "DOWN_PAST"): Fraction("-1000.01"),
        ("UP_PAST", "UP_PAST"): Fraction("5000.01"),
        ("CURTAILED", "B"): -1440,
    }
    listed = later.lines("select unit_id from pso_resettlements where pso_year = '2024/25' and not is_material")
    assert sorted(listed) == ["CURTAILED", "DOWN_AT", "NET_1", "NET_2", "UP_AT"]


def test_small_changes_add_up_and_nothing_is_resettled_twice(later):
    assert nonzero(later, "2025/26", "resettlement_eur") == {("DOWN_AT", "DOWN_AT"): Fraction("-1000.01")}


def test_an_expired_contract_keeps_its_line_until_it_is_reconciled(later):
    years = later.lines("select pso_year from pso_levy_lines where unit_id = 'LEVIED' order by 1")
    assert years == ["2021/22", "2023/24", "2024/25"]


def test_building_on_an_unapproved_levy_draws_a_warning(later):
    snapshot = later.snapshot
    found = [
        problem for verdict in snapshot.verdicts_of(snapshot.run(max(snapshot.runs))) for problem in verdict.problems
    ]
    assert "the levy for 2024/25 is not approved" in found
    assert "the levy for 2023/24 is not approved" not in found


def test_what_a_levy_paid_or_collected_for_a_unit_that_was_never_built_is_undone(later):
    found = lines(later, "2025/26", "r_factor_eur")  # EURIBOR is nil from 2023/24.
    assert (found["BONDED", "C"], found["ENDING", "F"]) == (65_700, -440)


def test_explain_follows_a_line_to_the_outturn_of_two_years_before_and_its_files(levied):
    done = levied.cli("explain", "pso_levy_lines", "pso_year=2023/24", "unit_id=CURTAILED", "supplier_id=B")
    assert done.exit_code == 0, done.output
    for words in ("(1 + r1) x (1 + r2)", "euribor.csv", "pso_payments.csv", "metered.csv", "curtailment_years.csv"):
        assert words in done.stdout
    assert "MOVED" not in done.stdout


def test_diff_replay_and_pack(later, tmp_path):
    desk, snapshot = later.copy(tmp_path), later.snapshot
    outturns, curtailments, levies = ([run.id for run in snapshot.runs.values() if run.stage == s] for s in STAGES)
    moved = desk.cli("diff", *outturns[:2]).stdout
    assert "DOWN_PAST" in moved
    assert "capacity_revenues" in moved
    for run in (outturns[0], curtailments[0], levies[1]):
        assert desk.cli("replay", run).exit_code == 0
    assert desk.cli("pack", levies[-1], "--out", tmp_path / "levy.zip").exit_code == 0
    assert desk.cli("verify", tmp_path / "levy.zip").exit_code == 0


def test_the_calendar(levied, desk):
    def outstanding(where, day):
        stages = where.workspace.catalog.stages
        return [f"{s} {found.period}" for s in STAGES for found in due(where.snapshot, stages[s], day)]

    assert outstanding(desk, date(2025, 7, 1)) == []
    before = set(outstanding(levied, date(2024, 6, 30)))
    assert {"curtailment 2019/20", "pso-levy 2022/23"} <= before
    assert set(outstanding(levied, date(2025, 3, 31))) - before == {"pso-levy 2024/25"}
    assert set(outstanding(levied, date(2025, 4, 1))) - before == {"pso-levy 2024/25", "pso-outturn 2023/24"}


@pytest.mark.parametrize(("month", "day", "started"), [(6, 30, []), (7, 1, ["2024-10-01"])])
def test_the_schedule_starts_the_levy_on_1_july(desk, month, day, started):
    desk.load(**portfolio.levy_inputs("2024/25"))
    definitions = definitions_for(desk.workspace)
    with dg.build_schedule_context(
        scheduled_execution_time=datetime(2024, month, day, 6, tzinfo=MARKET_ZONE),
        repository_def=definitions.get_repository_def(),
    ) as context:
        requests = definitions.resolve_schedule_def("pso_levy_when_due").evaluate_tick(context).run_requests
    assert [request.partition_key for request in requests] == started
