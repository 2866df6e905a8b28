"""Checking that a stranger's Parquet files are the tables that their entries say they are."""

from collections.abc import Iterator, Mapping

import duckdb

from semsettle.audit.fault import Fault
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import ORIGIN, file_sql


def malformed_tables(snapshot: Snapshot) -> Iterator[Fault]:
    catalog = snapshot.catalog
    for load in snapshot.loads.values():
        for part in load.parts:
            types = catalog.datasets[part.dataset].types if part.dataset in catalog.datasets else {}
            if problem := _problem(snapshot, part.file, part.rows, {**types, **ORIGIN}, {"load_id"}):
                yield Fault(part.file, f"unreadable: {problem}", load.label)
    for run in snapshot.runs.values():
        for name, sealed in run.tables.items():
            types = catalog.tables[name].stored_types if name in catalog.tables else {}
            if problem := _problem(snapshot, sealed.file, sealed.rows, types, {"run_id", "journal_head"}):
                yield Fault(sealed.file, f"unreadable: {problem}", run.label)


def _problem(snapshot: Snapshot, file: str, rows: int, types: Mapping[str, str], labels: set[str]) -> str | None:
    """`labels` are the columns that come from the journal, which a file must not be able to supply."""
    try:
        held = snapshot.connection.sql(file_sql(snapshot.files, file))
        [(count,)] = held.count("*").fetchall()
    except duckdb.Error:
        return "it is not Parquet"
    for column, kind in zip(map(str.lower, held.columns), held.types, strict=True):
        if column in {*labels, "file_index"} or (column in types and kind.id != duckdb.sqltype(types[column]).id):
            return f"its column {column} is not as semsettle writes it"
    return None if count == rows else f"it has {count:,} rows, and its entry says {rows:,}"
