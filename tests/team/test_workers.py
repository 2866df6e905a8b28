import os
import signal
from contextlib import ExitStack
from dataclasses import replace

import dagster as dg
import pytest

from orchestration.definitions import definitions_for
from orchestration.deployment.backfills import shares
from orchestration.deployment.home import open_instance
from semsettle.stages import BEFORE, Input
from tests.desk import Desk
from tests.fass import market
from tests.team.servers import PASSWORD, execute, semsettle, wait_for
from tests.team.test_journal import moved, refusal

WAITING_TO_SEAL = "select count(*) from pg_stat_activity where wait_event = 'relation' and datname = current_database()"
# Run and invoice numbers follow the order in which the workers seal, so they are left out.
FIGURES = (
    "select * exclude (invoice_id, journal_head, run_id) from invoices order by month, participant_id",
    "select * exclude (run_id) from unit_charges order by all",
    "select * exclude (run_id) from period_charges order by all",
)


@pytest.fixture
def team(database, broker, prepared, tmp_path):
    return moved(prepared(market.published).copy(tmp_path), "postgresql")


def test_a_year_is_settled_once_although_a_worker_is_killed(team, database, prepared, tmp_path):
    readings = market.flat("2023/24", SU_IE=2, SU_NI=1)
    team.load(metered=readings)
    logs = {name: tmp_path / f"{name}.log" for name in ("killed", "survivor", "run")}
    with ExitStack() as stack:
        killed, survivor = (
            stack.enter_context(semsettle("worker", "--retry-after", 20, "-w", team.root, log=logs[name]))
            for name in ("killed", "survivor")
        )
        alone = prepared(market.published).copy(tmp_path)
        alone.load(metered=readings)
        alone.run("charges", "2023/24")
        wait_for(lambda: all(" ready." in logs[name].read_text() for name in ("killed", "survivor")), "the workers")

        # While the test holds the journal, each worker works out a quarter and stops just short of sealing it.
        with team.workspace.journal.transaction():
            asked = semsettle("run", "charges", "2023/24", "-w", team.root, log=logs["run"], SEMSETTLE_USER="analyst")
            run = stack.enter_context(asked)
            wait_for(lambda: execute(database, WAITING_TO_SEAL) == [(2,)] or run.poll() is not None, "two shares")
            assert run.poll() is None, logs["run"].read_text()
            os.killpg(killed.pid, signal.SIGKILL)
            assert killed.wait() == -signal.SIGKILL
        assert run.wait(300) == 0, logs["run"].read_text()
        assert logs["run"].read_text().count("Run ") == 12

        with open_instance(team.workspace) as instance:
            runs = instance.get_runs()
            assert [found.status for found in runs] == [dg.DagsterRunStatus.SUCCESS] * 4
            takers = [workers_of(instance, found) for found in runs]
            assert {f"worker-{killed.pid}", f"worker-{survivor.pid}"} in takers
            assert len(instance.get_materialized_partitions(dg.AssetKey("invoices"))) == 12

        head = team.snapshot.entries[-1]
        again = team.cli("run", "charges", "2024-09")
        assert "No new run" in again.stderr
        assert "before the FASS charge goes live" in refusal(team.cli("run", "charges", "2023-09"))
        assert team.snapshot.entries[-1] == head
        survivor.terminate()
        assert survivor.wait(60) == 0

    for query in FIGURES:
        assert team.rows(query) == alone.rows(query)
    # 366 days of 48 periods, at 2 MWh x EUR 10 and at 1 MWh x GBP 8.
    totals = team.lines("select currency, count(*), sum(net) from invoices group by 1 order by 1")
    assert totals == ["EUR,12,351360.00", "GBP,12,140544.00"]
    assert team.lines("select invoice_id from invoices order by 1") == [f"FASS-{n:07}" for n in range(1, 25)]
    assert [run.entry.who for run in team.snapshot.runs.values() if run.stage == "charges"] == ["analyst"] * 12
    assert team.cli("verify").exit_code == 0

    assert not list(team.root.rglob("*.db"))  # Dagster's storage is in PostgreSQL.
    for file in (*logs.values(), *filter(os.path.isfile, team.root.rglob("*"))):
        assert PASSWORD.encode() not in file.read_bytes(), file
    tables = execute(database, "select relid::regclass::text from pg_stat_user_tables")
    assert {"runs", "event_logs", "semsettle.journal"} <= {name for (name,) in tables}
    for (name,) in tables:
        assert not execute(database, f"select 1 from {name} as t where t::text like '%{PASSWORD}%'"), name


def workers_of(instance, run):
    events = [entry.dagster_event for entry in instance.all_logs(run.run_id, dg.DagsterEventType.ENGINE_EVENT)]
    found = [event.engine_event_data.metadata.get("Celery worker") for event in events]
    return {name.value.partition("@")[0] for name in found if name}


def test_only_independent_periods_are_spread(team):
    def sizes(request):
        return [len(share.periods) for share in shares(team.workspace, request)]

    request = team.request("charges", "2023-10..2024-04")
    assert sizes(request) == [3, 3, 1]
    assert sizes(replace(request, stage=replace(request.stage, chained=True))) == [7]
    assert sizes(replace(request, stage=replace(request.stage, inputs=(Input("invoices", BEFORE),)))) == [7]
    assert sizes(team.request("cashflow", "2023/24")) == [12]

    definitions = definitions_for(team.workspace)
    dg.Definitions.validate_loadable(definitions)
    policies = {
        node.group_name: node.backfill_policy
        for node in definitions.resolve_asset_graph().asset_nodes
        if node.is_materializable
    }
    assert (policies["charges"].max_partitions_per_run, policies["cashflow"].max_partitions_per_run) == (3, None)
    assert definitions.resolve_job_def("run_charges").executor_def.name == "celery"


def test_a_run_is_refused_when_no_worker_can_take_it(team, broker, monkeypatch):
    team.load(metered=market.flat("2023-10", SU_IE=2, SU_NI=1))
    assert "No worker" in refusal(team.cli("run", "charges", "2023-10"))
    monkeypatch.setenv("SEMSETTLE_BROKER_URL", broker.replace(PASSWORD, f"{PASSWORD}x"))
    assert "Cannot use Redis" in refusal(team.cli("run", "charges", "2023-10"))
    assert "Cannot use Redis" in refusal(team.cli("worker"))
    monkeypatch.delenv("SEMSETTLE_BROKER_URL")
    assert "SEMSETTLE_BROKER_URL is not set" in refusal(team.cli("worker"))
    assert team.cli("run", "charges", "2023-10").exit_code == 0


def test_an_embedded_workspace_has_no_workers(broker, tmp_path):
    desk = Desk.create(tmp_path / "embedded")
    assert "move-journal postgresql" in refusal(desk.cli("worker"))
    assert definitions_for(desk.workspace).resolve_job_def("run_charges").executor_def.name == "in_process"
