"""SQL for the rows that given loads or runs put in force. This is where precedence is decided."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from semsettle.calendar import ALL_TIME, Month, Span, Year
from semsettle.contracts import Dataset, Kind, Table
from semsettle.datasets.common import VERSIONS
from semsettle.journal.records import Load, Part, Replacement, Run
from semsettle.sqltext import Literal, array, folded, literal, name, names, unglobbed
from semsettle.workspace.files import Files

ORIGIN = {"load_id": "integer", "source_line": "integer", "source_sheet": "varchar"}
"""The columns that say where an input row came from. The last is null unless a zip or a workbook has parts."""
_VERSION_RANK = f"list_position({array(VERSIONS)}, version)"
Store = Callable[[str], Path]
"""Writes a query's rows to a Parquet file that lasts as long as they are needed."""
_Parts = list[tuple[int, Part]]
"""Each with the id of its load."""


def rows_sql(types: Mapping[str, str], rows: Sequence[Sequence[Literal]] = ()) -> str:
    """A relation of the given values, or an empty one."""
    columns = ", ".join(f"cast({name(column)} as {kind}) as {name(column)}" for column, kind in types.items())
    values = ", ".join(f"({', '.join(map(literal, row))})" for row in rows or [[None] * len(types)])
    return f"select {columns} from (values {values}) as given({names(types)}) where {bool(rows)}"


def within(dataset: Dataset, span: Span) -> str:
    """The condition that a row lies in a span."""
    if dataset.calendar_year and span != ALL_TIME:
        return f"{name(dataset.calendar_year)} between {span.first.year} and {span.last.year}"
    if dataset.time is None or span == ALL_TIME:
        return "true"
    column, kind = name(dataset.time), dataset.column(dataset.time).kind
    if dataset.until:
        return f"{column} <= {literal(span.last)} and {name(dataset.until)} < {literal(span.first)} is not true"
    if kind.sql_type == "timestamptz":
        return f"{column} >= {literal(span.starts_at)} and {column} < {literal(span.ends_at)}"
    if kind is Kind.DATE:
        return f"{column} between {literal(span.first)} and {literal(span.last)}"
    period = Month if kind is Kind.MONTH else Year
    return f"{column} between '{period.of(span.first)}' and '{period.of(span.last)}'"


def replaced_in(dataset: Dataset, span: Span) -> str:
    """The condition that `--replace` takes a row away. One that lasts goes by its first day."""
    return within(replace(dataset, until=None), span)


def rows_within(dataset: Dataset, rows: str, span: Span) -> str:
    """Those of a query's rows that lie in a span. One with no last day lasts until the next of its key begins."""
    if dataset.time and dataset.until and span != ALL_TIME:
        rows = f"select * from ({rows}) qualify ({dataset.last_day_sql} < {literal(span.first)}) is not true"
    return f"select * from ({rows}) where {within(dataset, span)}"


def matched(dataset: Dataset, column: str, prefix: str = "") -> str:
    """A key column as it is compared with that of another load."""
    return folded(prefix + name(column)) if column == dataset.label else prefix + name(column)


def dataset_sql(dataset: Dataset, loads: Sequence[Load], span: Span, files: Files, store: Store | None = None) -> str:
    """A dataset's rows in a span. A later load replaces earlier rows that have the same key.

    Choosing among loads is slow, and is done again on each reading. With `store`, it is done now for a large dataset,
    a month at a time.
    """
    # A row that lasts can be replaced by one of any date, so none of its loads can be passed over.
    reach = ALL_TIME if dataset.until else span
    parts = [(load.id, p) for load in loads for p in load.parts if p.dataset == dataset.name]
    parts = [(load_id, part) for load_id, part in parts if part.span.overlaps(reach)]
    claims = [(load.id, c) for load in loads for c in load.replacements if c.dataset == dataset.name]
    kept = " and ".join(["true", *(_survives(dataset, load_id, claim) for load_id, claim in claims)])

    def scan(chosen: _Parts) -> str:
        paths, ids = [files.path(part.file) for _, part in chosen], [load_id for load_id, _ in chosen]
        return f"select * from ({_scan({**dataset.types, **ORIGIN}, paths, {'load_id': ids})}) where {kept}"

    # Most files share no day with another, and are read as they are.
    alone, contested = _by_overlap(parts)
    sql = scan(alone)
    if contested and store and dataset.by_month:
        chosen = (rows_within(dataset, _latest(dataset, scan(group), loads), span) for group in contested)
        sql += f" union all from {parquet_sql(store(f'{rows} order by {names(dataset.order)}') for rows in chosen)}"
    elif contested:
        sql += f" union all select * from ({_latest(dataset, scan([*chain(*contested)]), loads)})"
    return rows_within(dataset, sql, span)


def result_sql(table: Table, runs: Sequence[Run], files: Files) -> str:
    """The rows that the given runs sealed."""
    runs = [run for run in runs if table.name in run.tables]
    types = {**table.stored_types, "run_id": "integer"}
    labels: dict[str, Sequence[Literal]] = {"run_id": [run.id for run in runs]}
    if table.carries_head:
        types["journal_head"] = "varchar"
        labels["journal_head"] = [run.entry.hash for run in runs]
    return _scan(types, [files.path(run.tables[table.name].file) for run in runs], labels)


def file_sql(files: Files, reference: str) -> str:
    """One stored table, with just the columns that its file has."""
    return f"from {parquet_sql([files.path(reference)])}"


def parquet_sql(paths: Iterable[Path]) -> str:
    """Files as one table. No part of a path is taken for a pattern or a column."""
    return f"read_parquet({array(map(unglobbed, paths))}, union_by_name = true, hive_partitioning = false)"


def _scan(types: Mapping[str, str], paths: Sequence[Path], labels: Mapping[str, Sequence[Literal]]) -> str:
    """Parquet files with a label or two each. A column that is newer than a file is null in it."""
    if not paths:
        return rows_sql(types)
    labelled = ", ".join(f"{array(values)}[file_index::integer + 1] as {key}" for key, values in labels.items())
    stored = f"select *, {labelled} from {parquet_sql(paths)}"
    return f"select {names(types)} from ({rows_sql(types)} union all by name {stored})"


def _by_overlap(parts: _Parts) -> tuple[_Parts, list[_Parts]]:
    """The parts that share no day with another, and the groups of those that do."""
    groups: list[_Parts] = []
    reached = ALL_TIME.first
    for load_id, part in sorted(parts, key=lambda pair: pair[1].span.first):
        if not groups or part.span.first > reached:
            groups.append([])
        groups[-1].append((load_id, part))
        reached = max(reached, part.span.last)
    return [group[0] for group in groups if len(group) == 1], [group for group in groups if len(group) > 1]


def _survives(dataset: Dataset, load_id: int, claim: Replacement) -> str:
    dropped = f"load_id < {load_id} and {replaced_in(dataset, claim.span)}"
    if claim.version:
        dropped += f" and coalesce({_VERSION_RANK}, 0) <= {VERSIONS.index(claim.version) + 1}"
    return f"not ({dropped})"


def _latest(dataset: Dataset, rows: str, loads: Sequence[Load]) -> str:
    key = f"partition by {names(dataset.key)}"
    if "version" in dataset.types:
        # An earlier version that arrives late is passed over. A row with no version is not.
        highest_so_far = f"max({_VERSION_RANK}) over ({key} order by load_id)"
        rows = f"select * from ({rows}) qualify version is null or {_VERSION_RANK} = {highest_so_far}"
    if dataset.label and (folding := [load.id for load in loads if load.folds_labels]):
        alike = f"partition by {', '.join(matched(dataset, column) for column in dataset.key)}"
        latest = f"max(load_id) filter (list_contains({array(folding)}, load_id)) over ({alike})"
        rows = f"select * from ({rows}) qualify load_id >= coalesce({latest}, 0)"
    return f"select * from ({rows}) qualify load_id = max(load_id) over ({key})"
