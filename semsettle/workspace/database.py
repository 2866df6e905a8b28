"""Private DuckDB databases. None is ever shared, so no reader can lock out a run."""

from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from semsettle.sqltext import literal
from semsettle.writing import process_folder

Connection = duckdb.DuckDBPyConnection


def connect(name: str = "", spill: Path | None = None) -> Connection:
    """An in-memory database. One with a name can be reached by dbt within this process.

    What does not fit in memory goes to `spill`, or else to a private temporary folder.
    """
    connection = duckdb.connect(f":memory:{name}")
    connection.execute(
        "set global TimeZone = 'UTC'; set global Calendar = 'gregorian'; set enable_progress_bar = false;"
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
