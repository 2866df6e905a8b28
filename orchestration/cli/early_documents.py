"""Writing a workspace's documents in a second process, while the first goes on to the next run."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path

from assets.catalog import catalog
from assets.documents import write_missing
from semsettle.errors import Refusal
from semsettle.workspace.folder import Workspace


@contextmanager
def writing_early(root: Path) -> Iterator[Callable[[], None]]:
    """Yields what to call when runs have been sealed. What this cannot write is left to the report, which says why."""
    context = multiprocessing.get_context("spawn")  # DuckDB and Polars have threads, which a fork would lose.
    hearing, telling = context.Pipe(duplex=False)
    writer = context.Process(target=_write_when_told, args=(root, hearing))
    writer.start()
    try:
        with hearing, telling:
            yield lambda: telling.send_bytes(b"")
        writer.join()
    finally:
        writer.terminate()
        writer.join()


def _write_when_told(root: Path, hearing: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The first process answers Ctrl-C, and ends this one.
    workspace, is_over = Workspace.open(root, catalog()), False
    with suppress(Refusal):
        while not is_over:
            is_over = _wait(hearing)
            write_missing(workspace, lambda _: None)


def _wait(hearing: Connection) -> bool:
    """Until there is news, and take all of it. Returns whether it is the last."""
    try:
        hearing.recv_bytes()
        while hearing.poll():
            hearing.recv_bytes()
    except EOFError:
        return True
    return False
