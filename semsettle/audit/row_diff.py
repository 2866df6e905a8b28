"""Comparing two versions of a table, row by row."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from typing import Any

from semsettle.sqltext import name, names
from semsettle.workspace.database import Connection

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
        for column in self.columns:
            old, new = (row[column] if row else None for row in (self.before, self.after))
            yield column, old, new, change(old, new)


@dataclass(frozen=True)
class RowDiff:
    count: int
    rows: Sequence[RowChange]
    """All of them, or the first few, in the order of their keys."""


def change(old: Any, new: Any) -> Decimal | int | None:
    kinds = {type(value) for value in (old, new) if value is not None}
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

    `carried` columns, such as a row's file and line, come back with it but are not compared.
    """
    values = [column for column in columns if column not in key]
    compared, kept = names([*key, *values]), [*key, *values, *carried]
    # One pass counts each distinct row, up on one side and down on the other. Only a surplus is a difference.
    surplus = (
        f"select {compared}{''.join(f', any_value({name(c)}) as {name(c)}' for c in carried)}, sum(_side) as _surplus"
        f" from (select {names(kept)}, -1 as _side from ({before}) union all select {names(kept)}, 1 from ({after}))"
        f" group by {compared} having _surplus != 0"
    )
    same_key = " and ".join(["true", *(f"a.{name(c)} is not distinct from b.{name(c)}" for c in key)])
    order = ", ".join([*(f"coalesce(a.{name(c)}, b.{name(c)})" for c in key), "1"])
    found = connection.execute(
        f"with moved as materialized ({surplus}) select count(*) over (), a.*, b.*"
        " from (from moved where _surplus < 0) as a"
        f" full join (from moved where _surplus > 0) as b on {same_key}"
        f" order by {order}{'' if most is None else f' limit {int(most)}'}"
    ).fetchall()
    changes = []
    for _, *cells in found:
        sides = (cells[: len(kept) + 1], cells[len(kept) + 1 :])
        old, new = (dict(zip(kept, side, strict=False)) if side[-1] else None for side in sides)
        moved = [column for column in values if (old or {}).get(column) != (new or {}).get(column)]
        changes.append(RowChange({column: (new or old or {})[column] for column in key}, old, new, moved))
    return RowDiff(found[0][0] if found else 0, changes)
