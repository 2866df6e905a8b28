"""Comparing two versions of a table, row by row."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from itertools import chain, groupby, islice, product
from types import NoneType
from typing import Any

from semsettle.sqltext import name, names
from semsettle.workspace.database import Connection
from semsettle.workspace.streaming import executed, rows_of

_EXACT = Context(prec=80)
Row = Mapping[str, Any]


@dataclass(frozen=True)
class RowChange:
    """A row that was changed, added (no `before`) or removed (no `after`)."""

    key: Row
    before: Row | None
    after: Row | None
    columns: Sequence[str]
    """Those in which the two differ."""

    def values(self) -> Iterator[tuple[str, Any, Any, Decimal | int | None]]:
        """Each column that moved: its name, its two values and, of a number, by how much."""
        before, after = self.before or {}, self.after or {}
        for column in self.columns:
            old, new = before.get(column), after.get(column)
            yield column, old, new, change(old, new)


@dataclass(frozen=True)
class RowDiff:
    count: int
    rows: Iterable[RowChange]
    """In the order of their keys: a list of the first few, or else a stream of them all."""


def change(old: Any, new: Any) -> Decimal | int | None:
    kinds = {type(old), type(new)} - {NoneType}
    if kinds == {int}:
        return int((new or 0) - (old or 0))
    return _EXACT.subtract(new or 0, old or 0) if kinds and kinds <= {int, Decimal} else None


def compare_tables(
    connection: Connection,
    before: str,
    after: str,
    key: Sequence[str],
    columns: Sequence[str],
    *,
    carried: Sequence[str] = (),
    most: int | None = None,
) -> RowDiff:
    """The rows in which two queries differ. A row that is there twice does not equal one that is there once.

    `carried` columns, such as a row's file and line, come back with it but are not compared. Unless `most`
    limits the rows, they stream from the connection, which must run nothing else until they are read.
    """
    values = [column for column in columns if column not in key]
    compared, kept = names([*key, *values]), [*key, *values, *carried]
    # One pass counts each distinct row, up on one side and down on the other. Only a surplus is a difference.
    surplus = (
        f"select {compared}{''.join(f', any_value({name(c)}) as {name(c)}' for c in carried)}, sum(_side) as _surplus"
        f" from (select {names(kept)}, -1 as _side from ({before}) union all select {names(kept)}, 1 from ({after}))"
        f" group by {compared} having _surplus != 0"
    )
    by_key = "".join(f"{name(column)}, " for column in key)
    pairs = "greatest(count(*) filter (_surplus < 0), 1) * greatest(count(*) filter (_surplus > 0), 1)"
    count = f"select sum(_pairs) from (select {by_key}{pairs} as _pairs from moved group by all)"
    query = f"with moved as materialized ({surplus}) select *, ({count}) from moved order by {by_key}_surplus"
    found = rows_of(executed(connection, query))
    first = list(islice(found, 1))
    changes = _paired(chain(first, found), key, values, kept)
    return RowDiff(first[0][-1] if first else 0, changes if most is None else list(islice(changes, most)))


def _paired(
    moved: Iterable[Sequence[Any]], key: Sequence[str], values: Sequence[str], kept: Sequence[str]
) -> Iterator[RowChange]:
    """Set each row that went beside each that came with its key. A row has the `kept` columns, then its surplus."""
    for own, rows in groupby(moved, lambda cells: cells[: len(key)]):
        gone: list[Row] = []
        come: list[Row] = []
        for cells in rows:
            (come if cells[len(kept)] > 0 else gone).append(dict(zip(kept, cells, strict=False)))
        for old, new in product(gone or [{}], come or [{}]):
            columns = [column for column in values if old.get(column) != new.get(column)]
            yield RowChange(dict(zip(key, own, strict=True)), old or None, new or None, columns)
