"""A table under its header, and the layout by which its cells become a dataset's columns."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import polars as pl

from semsettle.contracts import Column, Dataset
from semsettle.errors import Refusal
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.formats.sheets import OVERFLOW, Sheet
from semsettle.intake.values.text import bare, folded, tidy

Step = Callable[[pl.DataFrame, Findings], pl.DataFrame]

_TOTAL = re.compile(r"(grand |sub-?)?(totals?|sum)\b.{0,30}")
_NOTE = re.compile(r"# |```|(source|notes?|completion time):|\(\d+ rows?\b|\d+ rows? selected")
_FIGURE = re.compile(r"[-+(€£ ]*[\d.,' ]+[)%€ -]*|-")


@dataclass(frozen=True)
class Layout:
    name: str
    dataset: Dataset
    """The contract by which the cells are parsed. `finish` brings the rows to that of the dataset of this name."""
    cells: Callable[[Findings], Iterator[pl.DataFrame]]
    """Batches of text, under the contract's column names."""
    finish: Step | None = None
    headings: Mapping[str, str] = field(default_factory=dict)
    """What the file calls each column."""
    timezone: str | None = None
    stamp: str | None = None
    dates: str | None = None
    last_wins: bool = False
    """Whether a later row corrects an earlier one that has its key."""
    spare_periods: bool = False
    """Whether it has empty cells for periods that a day does not have."""


def altered(dataset: Dataset, *columns: Column, without: tuple[str, ...] = ()) -> Dataset:
    """A contract with these columns added, or in place of those of their names."""
    kept = {column.name: column for column in (*dataset.columns, *columns) if column.name not in without}
    return replace(dataset, columns=tuple(kept.values()))


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    at: int
    """The header's place in `sheet.top`."""

    @cached_property
    def header(self) -> list[str]:
        return [tidy(cell) for cell in self.sheet.top[self.at].cells]

    @cached_property
    def words(self) -> list[str]:
        return [bare(cell) for cell in self.header]

    @property
    def place(self) -> str:
        return f"{self.sheet.name}, line {max(self.sheet.top[self.at].line, 1)}"

    def has(self, *headings: str) -> bool:
        return all(bare(heading) in self.words for heading in headings)

    def position(self, heading: str) -> int:
        if self.words.count(bare(heading)) > 1:
            raise Refusal(f"{self.place}: there are two columns named {heading}. Rename or remove one.")
        return self.words.index(bare(heading))

    def cell(self, heading: str) -> pl.Expr:
        return pl.col(str(self.position(heading)))

    def first(self, heading: str) -> str:
        """The cell just under a heading."""
        at = self.position(heading)
        return next((tidy(cell) for row in self.sheet.top[self.at + 1 :][:1] for cell in row.cells[at : at + 1]), "")

    def select(self, columns: Mapping[str, pl.Expr], step: Step | None = None) -> Callable[..., Iterator[pl.DataFrame]]:
        """A layout's cells, made of these expressions. `step` comes first."""

        def cells(findings: Findings) -> Iterator[pl.DataFrame]:
            for batch in self.batches(findings):
                yield (step(batch, findings) if step else batch).select(LINE, **columns)

        return cells

    def batches(self, findings: Findings) -> Iterator[pl.DataFrame]:
        """The rows of data, without what people put above, among and below them."""
        previous, is_first = None, True
        for batch in self.sheet.batches(self.at):
            if (batch := self._well_formed(self._data(batch, findings), findings)).is_empty():
                continue
            if previous is not None:
                yield previous
            previous = self._below_units(batch, findings) if is_first else batch
            is_first = False
        if previous is not None:
            yield self._above_footer(previous, findings)

    @property
    def _cells(self) -> list[str]:
        return [str(at) for at in range(len(self.header))]

    def _data(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        """Without empty rows, and without the header again, as where files were joined."""
        first = next(at for at, word in enumerate(self.header) if word)
        cell = batch[str(first)]
        if not (cell.null_count() or (cell < "!").any() or cell.str.ends_with(self.header[first]).any()):
            return batch
        texts = [pl.col(column).str.strip_chars(" \t\xa0\ufeff\x1a").fill_null("") for column in self._cells]
        is_header = pl.all_horizontal(text == heading for text, heading in zip(texts, self.header, strict=True))
        is_empty = pl.all_horizontal(text == "" for text in texts)
        if OVERFLOW in batch.columns:
            is_empty &= ~pl.col(OVERFLOW)
        return findings.without(batch.filter(~is_empty), is_header, "repeated header")

    def _well_formed(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        """A number with a comma in it and no quotes around it spills into the next cell."""
        named = max(at for at, heading in enumerate(self.header) if heading) + 1
        spills = [pl.col(column).str.contains(r"^[0-9]").fill_null(False) for column in self._cells[named : named + 1]]
        spills += [pl.col(OVERFLOW)] if OVERFLOW in batch.columns else []
        if not (spills and self.sheet.separator):
            return batch
        remedy = f"Put quotes around any cell that holds {self.sheet.separator!r}"
        wide = pl.any_horizontal(spills)
        findings.problems_in(batch.filter(wide), lambda _: f"it has more cells than the header's {named}. {remedy}")
        return batch.filter(~wide)

    def _below_units(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        """A row of units is passed over only if they are the units that the headings name."""
        if re.fullmatch(r"-{3,}[-+ ]*", "".join(cell or "" for cell in batch.select(self._cells).row(0)).strip()):
            return batch.slice(1)  # The rule that a database's client draws under the header.
        units = [bare(cell or "") for cell in batch.select(self._cells).row(0)]
        known = ("", "eur", "gbp", "mw", "mwh", "eurmw", "eurmwh", "pct")
        if all(unit in known and unit in word for unit, word in zip(units, self.words, strict=True)):
            findings.drop(1, "row", "of units")
            return batch.slice(1)
        return batch

    def _above_footer(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        for row in reversed(batch.tail(5).select(self._cells).rows()):
            first, *rest = [text for cell in row if (text := folded(cell or ""))] or [""]
            if _TOTAL.fullmatch(first) and rest and all(map(_FIGURE.fullmatch, rest)):
                findings.drop(1, "row", "of totals")
            elif not rest and _NOTE.match(first):
                findings.drop(1, "line", "of notes below the table")
            else:
                break
            batch = batch.head(-1)
        return batch
