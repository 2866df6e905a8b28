"""Dagster shows what the journal holds: what is in force, what is only a draft, and what is stale."""

import json
import shutil

import dagster as dg
import pytest

from assets.graph import Session, stage_assets
from orchestration.deployment.home import open_instance
from orchestration.deployment.run_locks import at_work
from orchestration.jobs import QUIET
from tests.fass import market
from tests.platform.dagster_views import follow_journal, graphql, materialised, observed

pytestmark = pytest.mark.slow

TABLES = ("period_charges", "unit_charges", "invoices")


@pytest.fixture
def invoiced(prepared, tmp_path):
    return prepared(market.invoiced).copy(tmp_path)


def keys(tables):
    return "[" + ", ".join(f'{{path: ["{table}"]}}' for table in tables) + "]"


def last_run(desk):
    return max(desk.snapshot.runs)


def test_a_draft_fills_no_partition_until_it_is_released(invoiced):
    october = ("2023-10", last_run(invoiced))
    invoiced.load(metered=market.flat("2023-11", SU_IE=20, SU_NI=10))  # Ten times October's, so it is unusual.
    assert invoiced.cli("run", "charges", "2023-11", "--type", "indicative").exit_code == 0
    assert invoiced.cli("run", "charges", "2023-10..2023-11", "--unusual", "hold").exit_code == 0
    draft = last_run(invoiced)
    assert invoiced.snapshot.runs[draft].is_prepared
    follow_journal(invoiced)
    assert set(materialised(invoiced, "invoices")) == {october}
    assert [event.description for event in observed(invoiced, "invoices")] == [
        f"Draft {draft - 1} counts nowhere. It is indicative.",
        f"Draft {draft} counts nowhere. To issue it: `semsettle release {draft}`",
    ]

    shown = invoiced.snapshot.runs[draft].entry.hash
    assert invoiced.cli("release", draft, "--shown", shown).exit_code == 0
    assert invoiced.cli("run", "publication", "2023/24").exit_code == 0  # Any launch catches up.
    for table in TABLES:
        assert set(materialised(invoiced, table)) == {october, ("2023-11", draft + 1)}


def test_loads_and_withdrawals_are_reported_once_and_again_after_the_history_is_deleted(invoiced):
    october = last_run(invoiced)
    [load] = invoiced.load(metered=market.flat("2023-11", SU_IE=2, SU_NI=1))
    assert invoiced.cli("withdraw", load, "--why", "![x](wrong.png)").exit_code == 0
    for _ in range(2):
        follow_journal(invoiced)
        follow_journal(invoiced)
        first, loaded, withdrawn = observed(invoiced, "metered")
        assert first.data_version == withdrawn.data_version != loaded.data_version
        assert withdrawn.metadata["what"] == dg.MetadataValue.text(f"withdrawal of load {load}: ![x](wrong.png)")
        assert [len(observed(invoiced, name)) for name in ("decisions", "parameters", "tariff_year_end")] == [1, 1, 1]
        assert materialised(invoiced, "invoices") == [("2023-10", october)]
        shutil.rmtree(invoiced.root / "dagster")


def test_the_web_interface_agrees_with_status_and_can_backfill(invoiced, monkeypatch):
    def stale():
        follow_journal(invoiced)
        statuses = 'staleStatusByPartition(partitions: ["2023-10", "2023-11"])'
        nodes = ask(f"{{ assetNodes(assetKeys: {keys(TABLES)}) {{ {statuses} }} }}")["assetNodes"]
        [states] = {tuple(node["staleStatusByPartition"]) for node in nodes}
        rows = json.loads(invoiced.cli("status", "--format", "json").stdout)
        assert [r["state"].replace("sealed", "fresh").upper() for r in rows if r["stage"] == "charges"][:2] == [*states]
        return [month for month, state in zip(("2023-10", "2023-11"), states, strict=True) if state == "STALE"]

    invoiced.load(metered=market.flat("2023-11", SU_IE=2, SU_NI=1))
    assert invoiced.cli("run", "charges", "2023-11").exit_code == 0
    with graphql(invoiced, monkeypatch) as ask:
        # Neither a later month nor a unit that is not charged bears on these two.
        invoiced.load(metered=market.metered([("SU_IE", "2023-12-06T12:00Z", 3), ("GU_STORE", "2023-10-06T12:00Z", 9)]))
        assert stale() == []
        [correction] = invoiced.load(metered=market.metered([("SU_IE", "2023-10-06T12:00Z", 3)]))
        assert stale() == ["2023-10"]
        invoiced.cli("withdraw", correction, "--why", "wrong")
        assert stale() == []
        invoiced.load(parameters="name,valid_from,value\nvat_ie_pct,2023-11-01,20")
        assert stale() == ["2023-11"]

        tariff = keys(table.name for table in invoiced.workspace.catalog.tables_of("tariff"))
        backfill = f'backfillParams: {{partitionNames: ["2024-10-01"], assetSelection: {tariff}}}'
        launched = ask(f"mutation {{ launchPartitionBackfill({backfill}) {{ __typename }} }}")
        assert launched["launchPartitionBackfill"] == {"__typename": "LaunchBackfillSuccess"}


def test_a_later_stage_of_the_same_run_waits_for_a_draft_and_checks_alone_run_nothing(invoiced):
    assets = [stage_assets(invoiced.workspace.catalog.stage(name)) for name in ("charges", "cancellation")]

    def steps(selection, partition="2023-10", **options):
        config = QUIET | {"ops": {"charges": {"config": options}}}
        with open_instance(invoiced.workspace) as instance:
            done = dg.materialize(
                assets,
                selection=selection,
                resources={"session": Session(invoiced.workspace, at_work)},
                instance=instance,
                run_config=config,
                partition_key=partition,
                raise_on_error=False,
            )
        return [event.step_key for event in done.all_events if event.is_step_start], done

    assert steps(["invoices", "cancellations"])[0] == ["charges", "cancellation"]
    invoiced.load(metered=market.metered([("SU_IE", "2023-10-06T12:00Z", 3)]))
    head = invoiced.snapshot.entries[-1]
    _, checked = steps(dg.AssetSelection.checks_for_assets("period_charges"), partition=None)
    assert (checked.success, invoiced.snapshot.entries[-1]) == (True, head)
    assert "complete_readings" in {each.check_name for each in checked.get_asset_check_evaluations() if each.passed}
    assert steps(["invoices", "cancellations"], type="indicative")[0] == ["charges"]
