"""The series in which documents are numbered. The journal alone says which numbers each run took."""

import re
from collections.abc import Iterator, Mapping, Sequence

from semsettle.contracts import Table
from semsettle.errors import Refusal
from semsettle.journal.records import LEDGER, Run, Sealed
from semsettle.workspace.snapshot import Snapshot

SERIES = "series"
"""The column in which a table of documents gives each row's prefix."""


def series_of(table: Table, sealed: Sealed) -> Mapping[str, Sequence[int]]:
    """By prefix, the first and last number of a sealed table's rows."""
    if sealed.series is None and table.numbered and sealed.rows:
        first = sealed.first_number or 1
        return {table.numbered[1]: (first, first + sealed.rows - 1)}
    return sealed.series or {}


def next_numbers(snapshot: Snapshot) -> dict[str, int]:
    """The next number of each series that has begun."""
    return {prefix: last + 1 for _, _, series in _issues(snapshot) for prefix, (_, last) in series.items()}


def find_document(snapshot: Snapshot, text: str) -> tuple[str, Table, Run] | None:
    """A document's number in full, its table and the run that issued it. None if the text is no such number."""
    if not (found := re.fullmatch(r"([A-Z-]+-)([0-9]{1,18})", text.strip().upper())):
        return None
    prefix, number = found[1], int(found[2])
    for table, run, series in _issues(snapshot):
        if prefix in series and series[prefix][0] <= number <= series[prefix][1]:
            return f"{prefix}{number:07}", table, run
    for table in snapshot.catalog.tables.values():
        if table.numbered and table.numbered[1] and prefix.startswith(table.numbered[1]):
            raise Refusal(f"No document {text} has been issued. `semsettle show {table.name}` lists them.")
    return None


def _issues(snapshot: Snapshot) -> Iterator[tuple[Table, Run, Mapping[str, Sequence[int]]]]:
    for run in snapshot.runs.values():
        ledger = run.arguments.get(LEDGER)
        for name, sealed in run.tables.items():
            if (table := snapshot.catalog.tables.get(name)) and table.numbered and ledger in (None, name):
                yield table, run, series_of(table, sealed)
