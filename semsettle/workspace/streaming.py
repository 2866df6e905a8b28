"""Reading a query's rows, however many, in the same memory."""

from collections.abc import Iterator
from typing import Any

import duckdb

from semsettle.workspace.database import Connection

_BATCH_ROWS = 2048
_MEMORY, _THREADS = "400MB", 2
"""Each thread needs memory of its own, and two keep well ahead of any reader."""


def spilling(connection: Connection) -> Connection:
    """Have large sorts and joins go to disk from now on, if there is somewhere to write.

    It is for a private database and not a session, and not for users' own SQL, some of which cannot spill.
    """
    if connection.execute("select current_setting('temp_directory')").fetchall() != [("",)]:
        connection.execute(f"set threads = {_THREADS}; set memory_limit = '{_MEMORY}'")
    return connection


def executed(connection: Connection, query: str) -> Connection:
    """A query that is too large even to spill within a limit is run again without one."""
    try:
        return connection.execute(query)
    except duckdb.OutOfMemoryException:
        return connection.execute("reset memory_limit").execute(query)


def rows_of(result: Connection) -> Iterator[tuple[Any, ...]]:
    """The rows of an executed query. Its connection must run no other until they are read."""
    while batch := result.fetchmany(_BATCH_ROWS):
        yield from batch
