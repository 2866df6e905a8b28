"""`semsettle.connect`: views of the tables in force, in a private database that is opened read-only."""

from os import PathLike
from pathlib import Path
from pkgutil import resolve_name
from tempfile import TemporaryDirectory

import duckdb

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.export.tables import AS_OF, Selection
from semsettle.sqltext import name
from semsettle.workspace import database
from semsettle.workspace.folder import Workspace
from semsettle.workspace.query import as_of, table_names, table_sql
from semsettle.workspace.snapshot import unreadable

_CATALOG = "assets.catalog:catalog"
"""The schemes are built on this library, so it knows their catalog by name alone. Commands pass it in."""


def connect_to(path: str | PathLike[str], head: str | None) -> database.Connection:
    snapshot = as_of(Workspace.open(Path(path).expanduser(), _installed_catalog()).snapshot(), head)
    views = {table: table_sql(snapshot, table) for table in table_names(snapshot)}
    views[AS_OF] = Selection(snapshot).as_of().sql
    # DuckDB opens only a file read-only. It keeps the file open, so the name can go at once and nothing is left.
    with TemporaryDirectory(prefix="semsettle-") as folder:
        file = Path(folder, "semsettle.duckdb")
        with database.connect() as maker, database.creating(maker, file) as made:
            maker.execute("begin")
            for table, sql in views.items():
                try:
                    maker.execute(f"create view {made}.{name(table)} as {sql}")
                except duckdb.Error as error:
                    raise unreadable(table, error) from error
            maker.execute("commit")
        return database.open_read_only(file)


def _installed_catalog() -> Catalog:
    try:
        catalog: Catalog = resolve_name(_CATALOG)()
    except ImportError as error:
        raise Refusal(
            f"Cannot import semsettle's own package `assets`: {error}. If a module of yours has that name, "
            "start Python in another folder, or use `semsettle export`."
        ) from error
    return catalog
