"""Private DuckDB databases. None is shared with a run or another process, so no reader can lock out a run."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from semsettle.sqltext import literal
from semsettle.writing import process_folder

Connection = duckdb.DuckDBPyConnection
_QUIET = "set enable_progress_bar = false"


def connect(name: str = "", spill: Path | None = None) -> Connection:
    """An in-memory database. One with a name can be reached by dbt within this process.

    What does not fit in memory goes to `spill`, or else to a private temporary folder.
    """
    return _configured(duckdb.connect(f":memory:{name}"), spill)


def session() -> Connection:
    """A connection for queries and temporary tables, which are its own.

    Opening a database takes longer than most queries, so a process's sessions share one. Create nothing else in it,
    and change no setting.
    """
    try:
        return _shared(os.getpid()).cursor().execute(_QUIET)
    except duckdb.FatalException:  # An earlier query broke the database, and a server must be able to go on.
        _shared.cache_clear()
        return _shared(os.getpid()).cursor().execute(_QUIET)


@cache
def _shared(_process: int) -> Connection:
    return connect()


def open_read_only(file: Path) -> Connection:
    return _configured(duckdb.connect(file, read_only=True))


@contextmanager
def creating(connection: Connection, file: Path) -> Iterator[str]:
    """Make a database file that DuckDB 1.0 and later can open. Yields its name on the connection."""
    connection.execute(f"attach {literal(file)} as created (type duckdb, storage_version 'v1.0.0')")
    yield "created"
    connection.execute("checkpoint created; detach created")


def _configured(connection: Connection, spill: Path | None = None) -> Connection:
    connection.execute(
        f"set global TimeZone = 'UTC'; set global Calendar = 'gregorian'; {_QUIET};"
        "set global autoinstall_known_extensions = false; set global autoload_known_extensions = false;"
        f"set global temp_directory = {literal(spill or _spill_folder() or '')}"
    )
    return connection


def _spill_folder() -> Path | None:
    """DuckDB makes the folder if it comes to need it. With nowhere to write, a reader keeps to memory."""
    try:
        return process_folder() / uuid4().hex
    except OSError:
        return None


def records(result: Connection) -> list[dict[str, Any]]:
    """The rows of an executed query, by column name."""
    columns = [column[0] for column in result.description]
    return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]
