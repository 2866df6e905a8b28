"""Rows of one file that have the same key."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

import polars as pl

from semsettle.contracts import Dataset
from semsettle.errors import Refusal, listing
from semsettle.intake.findings import LINE, SHOWN, Findings

SHEET = "sheet number"


class KeyWatch:
    """Shows cheaply that no key of a large file repeats, as is usual."""

    def __init__(self, dataset: Dataset) -> None:
        self._key = dataset.order
        self._orders = {dataset.order, tuple(sorted(dataset.order, key=lambda column: column != dataset.time))}
        """Those in which the rows so far ascend, of the key's own and the one with the time first."""
        self._last: list[pl.DataFrame] = []

    def see(self, rows: pl.DataFrame) -> None:
        keys = pl.concat([*self._last, rows.select(self._key)], rechunk=False)
        self._orders = {order for order in self._orders if _ascends(keys, order)}
        self._last = [keys[[keys.height - 1]]]

    def may_repeat(self, seen: pl.LazyFrame) -> bool:
        """Keys that ascend all differ, and so do those whose hashes differ."""
        if self._orders:
            return False
        hashes = seen.select(pl.struct(self._key).hash()).collect(engine="streaming").to_series()
        return hashes.sort().n_unique() < len(hashes)


def _ascends(keys: pl.DataFrame, order: Sequence[str]) -> bool:
    is_later = pl.Series([False])
    for column in reversed(order):
        before, after = keys[column][:-1], keys[column][1:]
        is_later = (after > before) | (after.eq_missing(before) & is_later)
    return bool(is_later.all(ignore_nulls=False))


@dataclass
class Repeats:
    dataset: Dataset
    sheets: list[str] = field(default_factory=list)
    last_wins: bool = True
    findings: Findings = field(default_factory=Findings)

    def expect(self, sheet: str, *, last_wins: bool) -> None:
        self.sheets.append(sheet)
        self.last_wins &= last_wins

    def drop(self, rows: pl.DataFrame) -> pl.DataFrame:
        """A row for each key, in order. Where a key has different values, that is a problem or a correction."""
        key = list(self.dataset.order)
        rows = rows.sort(*key, SHEET, LINE, maintain_order=True)
        if not rows.select(key).is_duplicated().any():
            return rows
        differing = rows.unique(list(self.dataset.types), keep="first", maintain_order=True)
        self.findings.drop(rows.height - differing.height, "exact repeat")
        repeated = rows.filter(rows.select(key).is_duplicated())
        if blank := [column for column in key if repeated[column].has_nulls()]:
            self.findings.note(f"rows with one key are not added up: if each counts, give each its own {blank[0]}")
        kept = (rows if self.last_wins else differing).unique(key, keep="last", maintain_order=True)
        if self.last_wins:
            self.findings.drop(differing.height - kept.height, "row", "that a later row of the file corrects")
        else:
            clashes = differing.group_by(key).agg(SHEET, LINE).filter(pl.col(LINE).list.len() > 1)
            clashes = clashes.sort(pl.col(SHEET, LINE).list.first())
            self.findings.count += clashes.height
            self.findings.problems += [(row[LINE][0], self._clash(row)) for row in clashes.head(SHOWN).to_dicts()]
        return kept

    def _clash(self, row: dict[str, Any]) -> str:
        values = (row[column] for column in self.dataset.order)
        key = ", ".join(f"{v:%Y-%m-%dT%H:%M:%SZ}" if isinstance(v, datetime) else str(v)[:60] for v in values if v)
        places = list(zip(row[SHEET], row[LINE], strict=True))[:5]
        if len(self.sheets) == 1:
            return f"lines {' and '.join(str(line) for _, line in places)}: {key}"
        return f"{' and '.join(f'{self.sheets[sheet]}, line {line}' for sheet, line in places)}: {key}"

    def refusal(self, name: str) -> Refusal:
        lines = listing([text for _, text in sorted(self.findings.problems)], self.findings.count, SHOWN)
        choice = ", or choose a workbook's sheet with --sheet" if len(self.sheets) > 1 else ""
        hints = "".join(f" Note that {note}." for note in self.findings.notes)
        return Refusal(
            f"Cannot load {name}: it gives different values for the same {', '.join(self.dataset.order)}.\n"
            f"{lines}\nKeep one row for each and load it again{choice}.{hints}"
        )
