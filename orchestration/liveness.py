"""Ending runs whose process was killed. Dagster would count them as running, and start no other."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import dagster as dg
from filelock import FileLock, Timeout

from orchestration.home import dagster_home
from semsettle.workspace.folder import Workspace

_SECONDS_TO_BEGIN = 3600


@contextmanager
def at_work(workspace: Workspace, run_id: str) -> Iterator[None]:
    """Mark a run as begun, under a lock that its process holds until it dies."""
    mark, lock = _files(workspace, run_id)
    mark.parent.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(lock):
            mark.touch()
            try:
                yield
            finally:
                mark.unlink(missing_ok=True)
    finally:
        lock.unlink(missing_ok=True)


def end_abandoned(workspace: Workspace, instance: dg.DagsterInstance) -> int:
    """Fail each run that died at its work or never began it, and return how many."""
    active = dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED])
    ended = 0
    for record in instance.get_run_records(active):
        mark, lock = _files(workspace, record.dagster_run.run_id)
        mark.parent.mkdir(parents=True, exist_ok=True)
        is_overdue = time.time() - record.update_timestamp.timestamp() > _SECONDS_TO_BEGIN
        with suppress(Timeout), FileLock(lock, timeout=0):
            if mark.exists() or is_overdue:
                instance.report_run_failed(record.dagster_run, "Its process stopped before the run had ended.")
                mark.unlink(missing_ok=True)
                ended += 1
    return ended


def _files(workspace: Workspace, run_id: str) -> tuple[Path, Path]:
    mark = dagster_home(workspace) / "at_work" / run_id
    return mark, mark.with_suffix(".lock")
