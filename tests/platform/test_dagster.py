import subprocess
import sys
from datetime import date, datetime
from graphlib import TopologicalSorter
from itertools import pairwise
from pathlib import Path

import dagster as dg
import pytest
import yaml

from assets.partitions import market_periods, partitions
from assets.runner.project import project
from orchestration.definitions import definitions_for, defs
from orchestration.deployment.home import open_instance
from orchestration.jobs import QUIET
from semsettle import calendar
from semsettle.calendar import MARKET_ZONE, Month
from tests.desk import ROOT, Desk, command, environment
from tests.fass import market
from tests.formats.releases import release_1_0_0


@pytest.fixture
def invoiced(prepared, tmp_path):
    return prepared(market.invoiced).copy(tmp_path)


def upstream_keys(definitions, child, key, parent):
    graph = definitions.resolve_asset_graph()
    child, parent = dg.AssetKey(child), dg.AssetKey(parent)
    return list(graph.get_parent_partition_keys_for_child(key, parent, child).partitions_subset.get_partition_keys())


def test_the_lineage_reads_from_left_to_right_as_the_year_does(invoiced):
    definitions = definitions_for(invoiced.workspace)
    graph = definitions.resolve_asset_graph()
    parents = {node.key.path[0]: {key.path[0] for key in node.parent_keys} for node in graph.asset_nodes}
    assert parents["charge_rate"] == {"forecast_cost", "forecast_demand_total", "k_actual_y2", "k_estimate_y1"}
    fass = ["tariff_earlier_years", "k_actual_y2", "charge_rate", "decisions", "published_rate", "period_charges"]
    for path in (
        [*fass, "unit_charges", "invoices", "account_balances"],
        ["unit_charges", "tariff_year_end"],
        ["pso_levy_earlier_years", "pso_r_factors", "pso_levy_lines", "pso_levy_total", "pso_levy", "pso_decisions"],
        ["pso_decisions", "pso_decided_levy"],
        ["pso_decisions", "pso_levy_year_end"],
        ["pso_outturn", "pso_levy_year_end"],
    ):
        assert [(parent, child) for parent, child in pairwise(path) if parent not in parents[child]] == []
    groups = {}
    for node in graph.asset_nodes:
        groups.setdefault(node.group_name, set()).update(graph.get(key).group_name for key in node.parent_keys)
    TopologicalSorter({group: before - {group} for group, before in groups.items()}).prepare()  # Raises on a circle.
    assert (groups["tariff"], groups["pso_levy"]) == ({"tariff", "shared_inputs"}, {"pso_levy", "shared_inputs"})
    assert upstream_keys(definitions, "period_charges", "2024-03", "published_rate") == ["2023-10-01"]


def test_partitions_are_the_periods_that_were_run_or_are_due(invoiced, monkeypatch):
    def listed(day, stage):
        monkeypatch.setattr(calendar, "today", lambda: date.fromisoformat(day))
        return partitions(Month, market_periods(invoiced.snapshot)[stage]).get_partition_keys()

    assert listed("2024-01-07", "charges") == ["2023-10"]
    assert listed("2024-01-10", "charges") == ["2023-10", "2023-11"]
    invoiced.load(forecast_costs="tariff_year,category,item,amount_eur\n2023/24,dassa,all,100")
    assert listed("2024-06-01", "review") == ["2023-12", "2024-03"]


def dagster(*arguments, **env):
    words = [Path(sys.executable).with_name("dagster"), *arguments]
    given = {name: value for name, value in environment(**env).items() if name != "DAGSTER_HOME"}
    return subprocess.run(words, cwd=ROOT, env=given, capture_output=True, text=True, check=False)


@pytest.mark.slow
def test_dagsters_own_command_validates_the_checkout_with_no_workspace(desk, tmp_path):
    (home := tmp_path / "home").mkdir()
    done = dagster("definitions", "validate", HOME=str(home), SEMSETTLE_CACHE=str(project().folder.parent))
    assert (done.returncode, "All code locations passed" in done.stdout + done.stderr) == (0, True), done.stderr
    assert list(home.iterdir()) == []  # Where telemetry would have left its id.
    open_instance(desk.workspace).dispose()
    own, given = (yaml.safe_load((folder / "dagster.yaml").read_text()) for folder in (ROOT, desk.root / "dagster"))
    assert own == given


@pytest.mark.slow
def test_a_script_may_name_several_stages_and_periods_that_are_not_listed(invoiced):
    """They are before go-live, so it is semsettle that refuses them, and not Dagster."""
    selection = ("--select", "invoices,cash_position", "--partition-range", "2007-10...2007-12")
    done = dagster(
        "asset", "materialize", "-m", "orchestration.definitions", *selection, SEMSETTLE_WORKSPACE=str(invoiced.root)
    )
    assert "2007-10 is before the FASS charge goes live" in done.stdout + done.stderr


def test_with_no_workspace_a_run_says_how_to_name_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(dg.DagsterResourceFunctionError) as raised:
        defs().resolve_job_def("run_publication").execute_in_process(QUIET, partition_key="2023-10-01")
    assert "name it in SEMSETTLE_WORKSPACE" in str(raised.value.__cause__)


def test_a_run_shows_its_figures_and_checks_and_so_does_a_refusal(invoiced):
    invoiced.load(metered=market.flat("2023-11", SU_IE=2, SU_NI=1))
    done = invoiced.cli("run", "charges", "2023-10..2023-11")
    assert "No new run" in done.stderr
    assert done.stdout == ""
    assert invoiced.cli("run", "charges", "2023-12").exit_code == 1
    with open_instance(invoiced.workspace) as instance:
        records = instance.fetch_materializations(dg.AssetKey("unit_charges"), limit=9).records
        charged = {r.partition_key: r.asset_materialization.metadata["charged_eur"].value for r in records}
        assert charged == {"2023-10": 29_800, "2023-11": 28_800}  # 1,490 and 1,440 periods at EUR 20
        assert {record.dagster_run.job_name for record in instance.get_run_records()} == {"run_charges"}
        key = dg.AssetCheckKey(dg.AssetKey("period_charges"), "complete_readings")
        history = instance.event_log_storage.get_asset_check_execution_history(key, limit=9)
        in_runs = [record for record in history if record.run_id and record.status.value != "PLANNED"]
        assert [record.evaluation.passed for record in in_runs] == [False, True]


@pytest.mark.parametrize(
    ("name", "day", "expected"),
    [
        ("tariff_when_due", "2024-07-01", []),  # The months that it reconciles are still to be settled.
        ("charges_when_due", "2024-01-07", []),
        ("charges_when_due", "2024-01-10", [("2023-11", "initial")]),
    ],
)
def test_schedules_start_what_is_due(invoiced, name, day, expected):
    invoiced.load(
        metered=market.flat("2023-11", SU_IE=2, SU_NI=1),
        forecast_costs="tariff_year,category,item,amount_eur\n2024/25,dassa,all,100",
        forecast_demand="tariff_year,demand_mwh\n2024/25,10",
    )
    definitions = definitions_for(invoiced.workspace)
    morning = datetime.fromisoformat(f"{day}T06:00").replace(tzinfo=MARKET_ZONE)
    with dg.build_schedule_context(
        scheduled_execution_time=morning, repository_def=definitions.get_repository_def()
    ) as c:
        requests = definitions.resolve_schedule_def(name).evaluate_tick(c).run_requests
    found = [(r.partition_key, next(iter(r.run_config["ops"].values()))["config"].get("type")) for r in requests]
    assert found == expected


@pytest.mark.slow
def test_dagster_keeps_its_settings_under_a_path_that_looks_like_a_pattern(tmp_path):
    desk, home = Desk.create(tmp_path / "settlement [2024] *" / "workspace"), tmp_path / "home"
    home.mkdir()
    desk.load(fx_rates=market.FX_RATES, decisions=market.decision("2023/24", 10))
    cache = str(project().folder.parent)
    done = command("run", "publication", "2023/24", "--workspace", desk.root, HOME=str(home), SEMSETTLE_CACHE=cache)
    assert (done.returncode, "telemetry" in (done.stdout + done.stderr).lower()) == (0, False), done.stderr
    assert list(home.iterdir()) == []
    with open_instance(desk.workspace) as instance:
        assert (instance.telemetry_enabled, instance.get_runs_count()) == (False, 1)


def test_the_files_that_release_1_0_0_wrote_for_dagster_still_serve(tmp_path):
    desk = release_1_0_0(tmp_path / "workspace")
    with open_instance(desk.workspace) as instance:
        assert instance.get_concurrency_config().run_queue_config.max_concurrent_runs == 1
    keys = {key.to_user_string() for key in definitions_for(desk.workspace).resolve_all_asset_keys()}
    assert {table for run in desk.snapshot.runs.values() for table in run.tables} <= keys
