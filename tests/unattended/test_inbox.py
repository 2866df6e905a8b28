import time

import dagster as dg
import pytest

from assets.runner.drafts import drafts_for
from orchestration.automation.killed_runs import end_abandoned
from orchestration.automation.sensors import QUIET_VARIABLE
from orchestration.deployment.home import dagster_home, open_instance
from orchestration.deployment.run_locks import at_work
from orchestration.deployment.servers import DAEMON, running
from semsettle.operations import inbox
from tests.desk import ROOT, quiet
from tests.fass import market

PATIENCE_SECONDS = 300


def drop(desk, name, text):
    (desk.root / "inbox" / name).write_text(text, encoding="utf-8")


def take_all(desk):
    return inbox.take(desk.workspace, inbox.at_rest(inbox.look(desk.root, {}, 0), 60, 30), quiet)


def test_a_file_is_left_until_it_has_stopped_growing(desk):
    for name in ("people.csv", "people.csv.part", ".people.csv", "~$people.xlsx"):
        drop(desk, name, "participant_id,name\nPT_A,A\n")
    seen = inbox.look(desk.root, {}, 0)
    assert inbox.at_rest(seen, 0, 0) == {}
    early = inbox.at_rest(seen, 40, 30)
    drop(desk, "people.csv", market.PARTICIPANTS)
    assert inbox.take(desk.workspace, early, quiet) == []
    seen = inbox.look(desk.root, seen, 40)
    assert inbox.at_rest(inbox.look(desk.root, seen, 69), 69, 30) == {}
    inbox.take(desk.workspace, inbox.at_rest(inbox.look(desk.root, seen, 70), 70, 30), quiet)
    assert desk.lines("select count(*) from participants") == ["3"]
    assert [file.name for file in (desk.root / "inbox/loaded").iterdir()] == ["people.csv"]


def test_a_refused_file_is_set_aside_with_its_reason_and_none_is_overwritten(desk):
    for value in ("lots", "more"):
        drop(desk, "bad.csv", market.metered([("SU_IE", "2023-10-06T12:00:00Z", value)]))
        drop(desk, "people.csv", market.PARTICIPANTS)
        take_all(desk)
    refused = desk.root / "inbox/refused"
    assert "lots" in (refused / "bad.csv.reason.txt").read_text()
    assert "more" in (refused / "2-bad.csv").read_text()
    assert len(desk.snapshot.loads) == 1
    assert desk.cli("status", "--check").exit_code == 1
    for file in inbox.refused_files(desk.root):
        file.unlink()
    assert desk.cli("status", "--check").exit_code == 0


def test_only_whole_months_that_changed_are_drafted(invoiced, clock):
    def drafted(text):
        drop(invoiced, "readings.csv", text)
        loads = take_all(invoiced)
        requests = drafts_for(invoiced.snapshot, loads, clock("2024-01-02"))
        return [(request.run_type, *map(str, request.periods)) for request in requests]

    assert drafted(market.metered([("SU_IE", "2023-12-06T12:00:00Z", 2)])) == []
    assert drafted(market.flat("2023-10..2023-11", SU_IE=2, SU_NI=1)) == [("indicative", "2023-11")]
    assert drafted(market.metered([("SU_IE", "2023-10-06T12:00:00Z", 3)])) == [("indicative", "2023-10")]


def started_run(instance):
    return instance.add_run(dg.DagsterRun("run_charges", status=dg.DagsterRunStatus.STARTED)).run_id


def leave_as_if_killed(desk, run_id):
    (folder := dagster_home(desk.workspace) / "at_work").mkdir(exist_ok=True)
    (folder / run_id).touch()


def test_only_a_run_whose_process_died_is_ended(desk):
    with open_instance(desk.workspace) as instance:
        working, starting, killed = runs = [started_run(instance) for _ in range(3)]
        leave_as_if_killed(desk, killed)
        with at_work(desk.workspace, working):
            assert end_abandoned(desk.workspace, instance) == 1
        assert [run for run in runs if not instance.get_run_by_id(run).is_finished] == [working, starting]


@pytest.mark.slow
def test_the_real_daemon_takes_a_dropped_file_to_a_draft(invoiced, monkeypatch):
    monkeypatch.setenv(QUIET_VARIABLE, "1")
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    issued = invoiced.lines("from invoices")
    with open_instance(invoiced.workspace) as instance:
        leave_as_if_killed(invoiced, started_run(instance))  # It holds the queue's only place.
    drop(invoiced, "bad.csv", "this,is\nno,dataset")
    drop(invoiced, "november.csv", market.flat("2023-11", SU_IE=2, SU_NI=1))
    with running(invoiced.workspace, [DAEMON]) as [daemon]:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (drafts := [run for run in invoiced.snapshot.runs.values() if run.is_draft]):
            assert daemon.poll() is None, (invoiced.root / "dagster/ui.log").read_text()
            assert time.monotonic() < deadline, (invoiced.root / "dagster/ui.log").read_text()
            time.sleep(0.5)
    [draft] = drafts
    assert (str(draft.period), draft.figures["charged_eur"]) == ("2023-11", "28800.00")  # 1,440 half-hours at EUR 20
    assert invoiced.lines("from invoices") == issued
    assert (invoiced.root / "inbox/loaded/november.csv").exists()
    assert (invoiced.root / "inbox/refused/bad.csv.reason.txt").exists()
