"""Telling from a whole table whether 1,234 is about one or about a thousand, and when 03/04/2024 was."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import polars as pl

from semsettle.contracts import Column, Kind
from semsettle.intake.findings import Findings
from semsettle.intake.formats.sheets import Sheet
from semsettle.intake.layouts.layout import Layout
from semsettle.intake.options import COMMA, DAY_FIRST, MONTH_FIRST, POINT, Options
from semsettle.intake.values import dates, numbers
from semsettle.intake.values.text import folded

DATED = (Kind.DATE, Kind.MONTH, Kind.INSTANT, Kind.HALF_HOUR, Kind.DAY_OR_HALF_HOUR)
_FIXED_FORMAT = 24
"""This many different numbers, every one with three digits after a point, were written to three decimals."""


def read_dated(kind: Kind, text: str, order: str) -> date | str | dates.Stamp | None:
    if kind is Kind.DATE:
        return dates.read_day(text, order)
    return dates.read_month(text, order) if kind is Kind.MONTH else dates.read_stamp(text, order)


@dataclass(frozen=True)
class Conventions:
    """Each survey reads the table again, so it is made only when a cell needs it."""

    layout: Layout
    options: Options

    @property
    def sheet(self) -> Sheet:
        return self.layout.table.sheet

    @cached_property
    def date_order(self) -> str | None:
        """The order in which more of the dates make sense. None if they all do in either."""
        if given := self.layout.dates or self.options.dates:
            return given
        columns = [column for column in self.layout.dataset.columns if column.kind in DATED]
        votes: Counter[str] = Counter()
        seen: set[tuple[Kind, str]] = set()
        for batch in self.layout.cells(Findings()):
            for column in (column for column in columns if column.name in batch.columns):
                for text in map(folded, batch[column.name].drop_nulls().unique()):
                    if (column.kind, text) not in seen and re.search(dates.EITHER_ORDER, text):
                        seen.add((column.kind, text))
                        votes.update(o for o in (DAY_FIRST, MONTH_FIRST) if read_dated(column.kind, text, o))
        if votes[DAY_FIRST] == votes[MONTH_FIRST]:
            return None
        return max((DAY_FIRST, MONTH_FIRST), key=votes.__getitem__)

    @property
    def is_stored(self) -> pl.Expr:
        """Whether `text` was stored as a number, and so owes nothing to anyone's way of writing."""
        return pl.col("text").str.contains(r"^-?[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?$") & self.sheet.typed

    @cached_property
    def _marks(self) -> dict[str, Counter[str]]:
        """By column, how many numbers can only have a decimal point, only a comma, either or neither."""
        point, comma = pl.col(POINT), pl.col(COMMA)
        kinds = {
            POINT: point.is_not_null() & comma.is_null() & ~self.is_stored,
            COMMA: comma.is_not_null() & point.is_null(),
            "either": point != comma,
            "whole": point == comma,
        }
        marks: dict[str, Counter[str]] = defaultdict(Counter)
        for batch in self.layout.cells(Findings()):
            for column in self.layout.dataset.columns:
                if column.kind in numbers.KINDS and column.name in batch.columns:
                    found = numbers.readings(column, batch[column.name].drop_nulls().unique())
                    marks[column.name].update(found.select(**kinds).sum().row(0, named=True))
        return marks

    @property
    def given_mark(self) -> str | None:
        return self.layout.decimal or self.options.decimal

    def decimal_mark(self, column: Column) -> str | None:
        """The mark that a column's own numbers show, or else the one that all the other columns show."""
        if self.given_mark:
            return self.given_mark
        own = self._marks[column.name]
        if own[POINT] or own[COMMA]:
            return max((POINT, COMMA), key=own.__getitem__)
        shown = {mark for counts in self._marks.values() for mark in (POINT, COMMA) if counts[mark]}
        return shown.pop() if len(shown) == 1 else None

    def doubts_points(self, column: Column) -> bool:
        """Whether 1.234 could be a thousand and more, in a column whose mark is not known."""
        if any(counts[COMMA] for counts in self._marks.values()):
            return True
        own = self._marks[column.name]
        return self.sheet.separator == ";" and bool(own["whole"] or own["either"] < _FIXED_FORMAT)
