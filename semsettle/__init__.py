"""Tariffs and settlement for the all-island electricity market.

The supported Python surface is listed in docs/python.md. Every other name is internal.
"""

from os import PathLike
from typing import TYPE_CHECKING

from semsettle.errors import Refusal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

__version__ = "1.1.0"
__all__ = ["Refusal", "__version__", "connect"]


def connect(path: str | PathLike[str], head: str | None = None) -> "DuckDBPyConnection":
    """A read-only DuckDB connection with the tables in force in the workspace at `path`.

    It shows the workspace as it stands at this call, or as it stood at the journal `head`. The view `as_of` says which.
    """
    from semsettle.export.connection import connect_to  # DuckDB is slow to import.

    return connect_to(path, head)
