"""Sparing the disk while Dagster writes its run history.

Dagster opens, syncs and closes an SQLite file for every event, which comes to over a thousand syncs in a run.
A file that stays open is synced once, as it closes. A power cut then loses the last events, and damages nothing.
The journal is not in Dagster's home, and is synced at every commit.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

import sqlalchemy as sa


@dataclass
class _Held:
    home: Path
    stack: ExitStack
    files: set[Path] = field(default_factory=set)


_held: ContextVar[_Held | None] = ContextVar("held", default=None)


@contextmanager
def syncing_once(home: Path) -> Iterator[None]:
    with ExitStack() as stack:
        stack.callback(_held.reset, _held.set(_Held(home.resolve(), stack)))
        yield


@sa.event.listens_for(sa.Engine, "connect")
def _hold_open(connection: object, _record: object) -> None:
    if not ((held := _held.get()) and isinstance(connection, sqlite3.Connection)):
        return
    [(_, _, name)] = connection.execute("pragma database_list").fetchall()
    # Only a write-ahead log is safe with fewer syncs.
    if held.home in (file := Path(name)).parents and connection.execute("pragma journal_mode").fetchall() == [("wal",)]:
        connection.execute("pragma synchronous = normal")
        if file not in held.files:
            held.files.add(file)
            idle = held.stack.enter_context(closing(sqlite3.connect(file, check_same_thread=False)))
            idle.execute("pragma schema_version").fetchall()  # It joins the log only once it has read from it.
