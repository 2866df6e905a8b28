"""Ending runs whose process was killed. Dagster would count them as running, and start no other."""

import time
from contextlib import suppress

import dagster as dg
from filelock import FileLock, Timeout

from orchestration.deployment.run_locks import mark_and_lock
from semsettle.workspace.folder import Workspace

_SECONDS_TO_BEGIN = 3600


def end_abandoned(workspace: Workspace, instance: dg.DagsterInstance) -> int:
    """Fail each run that died at its work or never began it, and return how many."""
    active = dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED])
    ended = 0
    for record in instance.get_run_records(active):
        mark, lock = mark_and_lock(workspace, record.dagster_run.run_id)
        mark.parent.mkdir(parents=True, exist_ok=True)
        is_overdue = time.time() - record.update_timestamp.timestamp() > _SECONDS_TO_BEGIN
        with suppress(Timeout), FileLock(lock, timeout=0):
            if mark.exists() or is_overdue:
                instance.report_run_failed(record.dagster_run, "Its process stopped before the run had ended.")
                mark.unlink(missing_ok=True)
                ended += 1
    return ended
