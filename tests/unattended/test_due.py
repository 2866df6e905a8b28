import json
from datetime import date, datetime

import dagster as dg
import pytest

from assets.runner.attempts import attempt
from orchestration.definitions import definitions_for
from orchestration.deployment.home import UNATTENDED_VARIABLE
from semsettle import Refusal
from semsettle.calendar import MARKET_ZONE
from semsettle.intake.options import Options
from tests.desk import quiet
from tests.fass import market
from tests.pso import portfolio


def outstanding(desk):
    rows = json.loads(desk.cli("status", "--format", "json").stdout)
    return {(r["stage"], r["period"]): (r["state"], r["note"]) for r in rows if r["run_id"] is None}


def tick(desk, name, day):
    definitions = definitions_for(desk.workspace)
    morning = datetime.fromisoformat(f"{day}T06:00").replace(tzinfo=MARKET_ZONE)
    repository = definitions.get_repository_def()
    with dg.build_schedule_context(scheduled_execution_time=morning, repository_def=repository) as context:
        return definitions, definitions.resolve_schedule_def(name).evaluate_tick(context).run_requests


def test_waiting_for_an_input_is_listed_and_fails_only_the_check(invoiced, clock):
    clock("2024-01-07")
    assert invoiced.cli("status", "--check").exit_code == 0
    clock("2024-01-10")
    done = invoiced.cli("run", "--due")
    assert (done.exit_code, "waits for metered" in done.stdout) == (0, True)
    assert (invoiced.cli("status").exit_code, invoiced.cli("status", "--check").exit_code) == (0, 1)
    invoiced.load(metered=market.metered([("SU_IE", "2023-11-20T12:00:00Z", 1)]))
    assert outstanding(invoiced) == {("charges", "2023-11"): ("late", "waits for metered from 2023-11-21")}


def test_a_run_waits_for_its_own_version_of_the_readings(invoiced, clock):
    clock("2024-01-10")
    invoiced.load(Options(version="indicative"), early=market.flat("2023-11", SU_IE=2, SU_NI=1))
    assert outstanding(invoiced)["charges", "2023-11"] == ("late", "waits for the initial version of metered")
    invoiced.load(Options(version="initial"), firm=market.flat("2023-11", SU_IE=3, SU_NI=1))
    assert outstanding(invoiced)["charges", "2023-11"] == ("due", "semsettle run charges 2023-11 --type initial")


def test_a_bad_month_holds_up_no_other_and_its_failure_lasts_until_it_is_run(invoiced, clock):
    clock("2024-02-10")
    invoiced.load(bad=market.flat("2023-11", SU_IE=-2, SU_NI=1), good=market.flat("2023-12", SU_IE=2, SU_NI=1))
    done = invoiced.cli("run", "--due")
    assert (done.exit_code, "demand_sign" in done.stderr) == (1, True)
    assert invoiced.lines("select distinct month from invoices order by 1") == ["2023-10", "2023-12"]
    [(state, note)] = outstanding(invoiced).values()
    assert (state, "demand_sign" in note) == ("failed", True)
    assert invoiced.cli("status", "--check").exit_code == 1

    assert tick(invoiced, "charges_when_due", "2024-02-10")[1], "the journal has moved since it failed"
    entries = len(invoiced.snapshot.entries)
    assert invoiced.cli("run", "charges", "2023-11").exit_code == 1
    assert len(invoiced.snapshot.entries) == entries
    assert not tick(invoiced, "charges_when_due", "2024-02-10")[1]
    assert tick(invoiced, "charges_when_due", "2024-02-11")[1]

    invoiced.load(fixed=market.flat("2023-11", SU_IE=2, SU_NI=1))
    assert invoiced.cli("run", "--due").exit_code == 0
    assert invoiced.cli("status", "--check").exit_code == 0


def test_one_units_missing_readings_are_late_and_not_a_failure(invoiced, clock):
    clock("2024-01-10")
    invoiced.load(metered=market.flat("2023-11", SU_IE=2))
    assert invoiced.cli("run", "--due").exit_code == 0
    state, note = outstanding(invoiced)["charges", "2023-11"]
    assert (state, "SU_NI has no reading" in note) == ("late", True)


def test_a_run_asked_for_in_error_can_be_dismissed(invoiced, clock):
    clock("2024-01-01")
    with pytest.raises(Refusal, match="goes live"):
        list(attempt(invoiced.workspace, invoiced.request("charges", "2022-01..2022-12"), quiet))
    assert list(outstanding(invoiced)) == [("charges", "2022-01")]
    (invoiced.root / "state/failures/torn.json").write_text('{"stage": ')
    assert invoiced.cli("status", "--check").exit_code == 1
    assert invoiced.cli("status", "--dismiss", "--check").exit_code == 0


def test_a_resettlement_keeps_its_place_until_something_comes_that_it_could_change(invoiced, clock, tmp_path):
    clock("2024-06-01")
    assert outstanding(invoiced)["charges", "2023-10"] == (
        "waiting",
        "waits for new readings, since it would change nothing",
    )
    same_again, new_vat = invoiced.copy(tmp_path), invoiced.copy(tmp_path)
    same_again.load(readings=market.flat("2023-10", SU_IE=2))
    new_vat.load(parameters="name,valid_from,value\nvat_ie_pct,2023-10-01,21")
    for desk in (same_again, new_vat):
        assert outstanding(desk)["charges", "2023-10"] == ("due", "semsettle run charges 2023-10 --type M+4")


def test_a_timetabled_run_that_was_overtaken_takes_the_later_date(invoiced, clock):
    clock("2024-06-01")  # October's M+4 run was due in April.
    invoiced.load(Options(version="M+4"), fix=market.metered([("SU_IE", "2023-10-06T12:00:00Z", 3)]))
    invoiced.run("charges", "2023-10", on="2024-05-20")
    assert outstanding(invoiced)["charges", "2023-10"][1].endswith("--type M+4 --date 2024-05-20")
    assert invoiced.cli("run", "--due").exit_code == 0
    last = list(invoiced.snapshot.runs.values())[-1]
    assert (str(last.period), last.run_type, last.run_date) == ("2023-10", "M+4", date(2024, 5, 20))


def test_a_schedule_catches_up_in_one_run_which_issues_nothing_if_it_is_repeated(invoiced, clock):
    clock("2024-02-10")
    invoiced.load(metered=market.flat("2023-11..2023-12", SU_IE=2, SU_NI=1))
    definitions, [request] = tick(invoiced, "charges_when_due", "2024-02-10")
    job = definitions.resolve_job_def("run_charges")
    assert job.execute_in_process(request.run_config, tags=request.tags).success
    invoiced.load(fix=market.metered([("SU_IE", "2023-11-06T12:00:00Z", 3)]))
    assert job.execute_in_process(request.run_config, tags=request.tags).success
    assert invoiced.lines("select month, count(*) from invoices group by 1 order by 1") == [
        f"2023-{month},2" for month in (10, 11, 12)
    ]


@pytest.mark.parametrize(("setting", "status"), [("0", "STOPPED"), ("1", "RUNNING")])
def test_the_schedules_are_off_unless_asked_for(desk, monkeypatch, setting, status):
    monkeypatch.setenv(UNATTENDED_VARIABLE, setting)
    assert {schedule.default_status.value for schedule in definitions_for(desk.workspace).schedules} == {status}


@pytest.mark.parametrize("words", [[], ["charges"], ["--due", "charges", "2023-10"], ["--due", "--type", "M+4"]])
def test_run_takes_a_stage_and_period_or_due(desk, words):
    assert desk.cli("run", *words).exit_code == 2


def test_nothing_is_due_that_lacks_its_inputs(invoiced, clock):
    clock("2025-07-01")
    contract = ("WIND", "2023-10-01", "2026-09-30", "PT_A", "RESS1", "wind", "in", 10, 80)
    invoiced.load(
        costs="tariff_year,category,item,amount_eur\n2025/26,dassa,all,100",
        demand="tariff_year,demand_mwh\n2025/26,10",
        contracts=portfolio.csv(portfolio.CONTRACT, [contract]),
        years="pso_year,benchmark_eur_mwh,admin_eur\n2025/26,50,0",
    )
    found = outstanding(invoiced)
    assert found["tariff", "2025/26"] == ("late", "waits for outturn_costs for 2023-10")
    assert found["pso-outturn", "2023/24"] == ("late", "waits for metered of WIND and dam_prices")
    assert found["pso-levy", "2025/26"] == ("late", "waits for pso_customers and pso_estimates and euribor")


def test_a_yearly_schedule_starts_on_its_day(desk):
    costs = "tariff_year,category,item,amount_eur\n2024/25,dassa,all,100"
    desk.load(parameters=market.go_live("2024-10-01"), costs=costs, demand="tariff_year,demand_mwh\n2024/25,10")
    assert not tick(desk, "tariff_when_due", "2024-06-30")[1]
    assert [request.partition_key for request in tick(desk, "tariff_when_due", "2024-07-01")[1]] == ["2024-10-01"]
