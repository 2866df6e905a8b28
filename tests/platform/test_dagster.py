from datetime import datetime

import dagster as dg
import pytest

from assets.runner.project import project
from orchestration.definitions import definitions_for
from orchestration.deployment.home import open_instance
from semsettle.calendar import MARKET_ZONE
from tests.desk import Desk, command
from tests.fass import market
from tests.formats.releases import release_1_0_0


@pytest.fixture
def invoiced(prepared, tmp_path):
    return prepared(market.invoiced).copy(tmp_path)


def upstream_keys(definitions, child, key, parent):
    graph = definitions.resolve_asset_graph()
    child, parent = dg.AssetKey(child), dg.AssetKey(parent)
    return list(graph.get_parent_partition_keys_for_child(key, parent, child).partitions_subset.get_partition_keys())


def test_the_lineage_reads_like_the_paper_across_years(desk):
    definitions = definitions_for(desk.workspace)
    dg.Definitions.validate_loadable(definitions)
    parents = definitions.resolve_asset_graph().get(dg.AssetKey("charge_rate")).parent_keys
    assert {key.path[0] for key in parents} == {
        "forecast_cost",
        "forecast_demand_total",
        "k_actual_y2",
        "k_estimate_y1",
    }
    months = upstream_keys(definitions, "recovery_months", "2024-10-01", "unit_charges")
    assert (months[0], months[-1]) == ("2007-10", "2024-09")
    assert upstream_keys(definitions, "period_charges", "2024-03", "published_rate") == ["2023-10-01"]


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
        key = dg.AssetCheckKey(dg.AssetKey("period_charges"), "complete_readings")
        history = instance.event_log_storage.get_asset_check_execution_history(key, limit=9)
        assert [record.evaluation.passed for record in history if record.status.value != "PLANNED"] == [False, True]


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
