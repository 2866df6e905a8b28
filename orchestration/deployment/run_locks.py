"""The lock that a Dagster run holds while it works, by which a killed one can be told."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from orchestration.deployment.home import dagster_home
from semsettle.workspace.folder import Workspace


@contextmanager
def at_work(workspace: Workspace, run_id: str) -> Iterator[None]:
    """Mark a run as begun, under a lock that its process holds until it dies."""
    mark, lock = mark_and_lock(workspace, run_id)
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


def mark_and_lock(workspace: Workspace, run_id: str) -> tuple[Path, Path]:
    mark = dagster_home(workspace) / "at_work" / run_id
    return mark, mark.with_suffix(".lock")
