"""A second process that follows the journal: it writes the documents and tells Dagster, while the first goes on."""

import multiprocessing
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path

from assets.catalog import catalog
from assets.documents import write_missing
from orchestration.deployment.catching_up import catch_up_briefly
from orchestration.deployment.home import dagster_home, open_instance, refusing_storage_faults
from orchestration.deployment.run_history import syncing_once
from semsettle.errors import Refusal
from semsettle.workspace.folder import Workspace


@contextmanager
def following(root: Path) -> Iterator[Callable[[], None]]:
    """Yields what to call when runs have been sealed. Whatever it leaves undone, `report` and `ui` make good."""
    context = multiprocessing.get_context("spawn")  # DuckDB and Polars have threads, which a fork would lose.
    hearing, telling = context.Pipe(duplex=False)
    follower = context.Process(target=_follow, args=(root, hearing))
    # It inherits this deafness, since it is for the first process to answer Ctrl-C and end it.
    answer = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        follower.start()
    finally:
        signal.signal(signal.SIGINT, answer)
    try:
        with hearing, telling:  # With both ends open here, the follower's death breaks no pipe.
            yield lambda: telling.send_bytes(b"")
        follower.join()
    finally:
        follower.terminate()
        follower.join()


def _follow(root: Path, hearing: Connection) -> None:
    workspace, is_over = Workspace.open(root, catalog()), False
    with (
        suppress(Refusal),
        warnings.catch_warnings(action="ignore"),
        refusing_storage_faults(workspace),
        syncing_once(dagster_home(workspace)),
        open_instance(workspace) as instance,
    ):
        while not is_over:
            is_over = _wait(hearing)
            write_missing(workspace, lambda _: None)
            catch_up_briefly(workspace, instance, most=sys.maxsize)


def _wait(hearing: Connection) -> bool:
    """Until there is news, and take all of it. Returns whether it is the last."""
    try:
        hearing.recv_bytes()
        while hearing.poll():
            hearing.recv_bytes()
    except EOFError:
        return True
    return False
