"""The series in which documents are numbered. The journal alone says which numbers each run took."""

import re
from collections.abc import Iterator, Mapping, Sequence

from semsettle.contracts import Table
from semsettle.errors import Refusal
from semsettle.journal.records import LEDGER, Run, Sealed, document_number
from semsettle.sqltext import array, name, names
from semsettle.workspace.snapshot import Snapshot

SERIES = "series"
"""The column in which a table of documents gives each row's prefix."""


def series_of(table: Table, sealed: Sealed) -> Mapping[str, Sequence[int]]:
    """By prefix, the first and last number of a sealed table's rows."""
    if sealed.series is None and table.numbered and sealed.rows:
        first = sealed.first_number or 1
        return {table.numbered[1]: (first, first + sealed.rows - 1)}
    return sealed.series or {}


def with_numbers(table: Table, rows: str, numbers: Mapping[str, int] | None) -> str:
    """A query's documents, each with its number. `numbers` gives the next of each series, or is None for a draft."""
    assert table.numbered
    number = "null::varchar"
    if numbers is not None:
        first = f"coalesce({array(numbers.values())}[list_position({array(numbers)}::varchar[], {SERIES})], 1)"
        place = f"row_number() over (partition by {SERIES} order by {names(table.key)})"
        number = f"{SERIES} || format('{{:07d}}', {first} - 1 + {place})"
    return f"select {number} as {name(table.numbered[0])}, * from ({rows}) order by {names(table.key)}"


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
            return document_number(prefix, number), table, run
    for table in snapshot.catalog.tables.values():
        if table.numbered and table.numbered[1] and prefix.startswith(table.numbered[1]):
            raise Refusal(f"No document {text} has been issued. `semsettle show {table.name}` lists them.")
    return None


def _issues(snapshot: Snapshot) -> Iterator[tuple[Table, Run, Mapping[str, Sequence[int]]]]:
    for run in snapshot.runs.values():
        ledger = run.arguments.get(LEDGER)
        for held, sealed in run.tables.items():
            if (table := snapshot.catalog.tables.get(held)) and table.numbered and ledger in (None, held):
                yield table, run, series_of(table, sealed)
