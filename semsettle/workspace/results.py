"""Storing one table of one run."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from uuid import uuid4

from semsettle.contracts import Table
from semsettle.journal.records import Sealed
from semsettle.money import plain
from semsettle.sqltext import literal
from semsettle.workspace.database import Connection
from semsettle.workspace.files import Files
from semsettle.workspace.numbering import SERIES

_BULK = "parquet_version v2, dictionary_size_limit 1000, write_bloom_filter false"
"""Times and amounts are kept as differences. Looking each one up in a dictionary takes a third as long again."""


def write_rows(db: Connection, query: str, folder: Path, *, is_bulk: bool) -> tuple[Path, int]:
    """A new Parquet file of a query's rows, and their number."""
    file, options = folder / f"{uuid4().hex}.parquet", f", {_BULK}" if is_bulk else ""
    [(rows,)] = db.execute(f"copy ({query}) to {literal(file)} (format parquet, compression zstd{options})").fetchall()
    return file, rows


def keep_result(
    files: Files, db: Connection, folder: Path, table: Table, query: str, numbers: Mapping[str, int] | None
) -> Sealed:
    """Store a query's rows, by way of a scratch folder. Any documents in them are numbered from `numbers`."""
    file, rows = write_rows(db, query, folder, is_bulk=table.bulk)
    figures = {}
    if table.figures:
        [values] = db.execute(f"select {', '.join(table.figures.values())} from ({query})").fetchall()
        figures = {
            figure: plain(value) if isinstance(value, Decimal) else str(value)
            for figure, value in zip(table.figures, values, strict=True)
            if value is not None
        }
    sealed = Sealed(files.keep(file, f"tables/{table.name}"), rows, figures)
    if not table.numbered:
        return sealed
    if numbers is None:
        return replace(sealed, series={})
    counts = db.execute(f"select {SERIES}, count(*) from ({query}) group by 1").fetchall()
    series = {prefix: (numbers.get(prefix, 1), numbers.get(prefix, 1) + count - 1) for prefix, count in counts}
    return replace(sealed, first_number=numbers.get(table.numbered[1], 1), series=series)
