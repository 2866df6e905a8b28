"""Parsing the columns that repeat themselves, such as ids and times. Each distinct text is parsed once."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

import polars as pl

from semsettle.contracts import Column, Kind
from semsettle.intake.columns.conventions import DATED, Conventions, read_dated
from semsettle.intake.findings import quoted
from semsettle.intake.formats.sheets import WORKBOOKS
from semsettle.intake.options import DAY_FIRST, MONTH_FIRST
from semsettle.intake.values import dates, instants, numbers
from semsettle.intake.values.text import folded, read_word, tidy, unguarded

TYPES: dict[str, pl.DataType] = {
    "varchar": pl.String(),
    "decimal(18,6)": numbers.DECIMAL,
    "bigint": pl.Int64(),
    "boolean": pl.Boolean(),
    "date": pl.Date(),
    "timestamptz": pl.Datetime("us", "UTC"),
}
NULLS = ("NULL", "\\N", "(null)", "[NULL]", "<NA>")
"""How databases and data frames write an empty cell."""
NOTHING = ("n/a", "na", "null", "none", "nan", "nat")
"""What may stand for an empty cell in a column that can be left empty and has no default."""
_REMEMBERED = 200_000
_MANY = 200
_FAR_YEAR = re.compile(r"(?:\d\d?[-/. ]\w+[-/. ])?((?:2[2-9]|[3-9]\d)\d\d)(?:[-/. T]|$)")
"""A year past the end of the calendar, first in a date or last."""


class Parsed(NamedTuple):
    value: Any = None
    fault: str | None = None
    wall: datetime | None = None
    """A local time close to the hour that repeats."""
    is_spare: bool = False
    """A period that its day does not have."""


def empty(column: Column) -> str:
    return f"it is empty, and must be {column.form}"


@dataclass
class Distinct:
    column: Column
    conventions: Conventions
    clock: instants.Clock
    seen: set[str] = field(default_factory=set)
    """What the cells showed: "local", "offset", "zone", "time", "date only", orders of dates, `dates.conversion`."""
    _texts: pl.Enum = field(default_factory=lambda: pl.Enum([]))
    _parsed: pl.DataFrame = field(default_factory=pl.DataFrame)

    def parse(self, texts: pl.Series) -> tuple[pl.DataFrame, pl.Series]:
        """A table with the fields of `Parsed`, and each cell's row in it."""
        texts = texts.fill_null("") if texts.null_count() else texts
        if len(texts) > _MANY and texts.head(_MANY).rle_id()[-1] < _MANY / 8:  # As in the column that it is sorted by.
            runs = texts.rle().struct
            rows = pl.Series(self._rows(runs["value"]).to_numpy().repeat(runs["len"].to_numpy()))
        else:
            rows = self._rows(texts)
        return self._parsed, rows

    def _rows(self, texts: pl.Series) -> pl.Series:
        if self._parsed.height > _REMEMBERED:
            self._texts, self._parsed = pl.Enum([]), pl.DataFrame()
        rows = texts.cast(self._texts, strict=False) if self._parsed.height else None
        if rows is None or rows.null_count():
            new = (texts if rows is None else texts.filter(rows.is_null())).unique().sort()
            kinds = (TYPES[self.column.kind.sql_type], pl.String(), pl.Datetime("us"), pl.Boolean())
            fields = zip(Parsed._fields, zip(*map(self._cell, new), strict=True), kinds, strict=True)
            parsed = pl.DataFrame([pl.Series(name, values, kind) for name, values, kind in fields])
            self._parsed = parsed if rows is None else pl.concat([self._parsed, parsed], rechunk=True)
            self._texts = pl.Enum(pl.concat([self._texts.categories, new]))
            rows = texts.cast(self._texts)
        return rows.to_physical().cast(pl.UInt32)

    def _cell(self, cell: str) -> Parsed:
        column = self.column
        text = unguarded(column, tidy(cell))
        if text in NULLS or not text:
            text = column.default or ""
        if not text:
            return Parsed() if column.optional else Parsed(fault=empty(column))
        is_named = column.kind is Kind.TEXT or text.lower() in column.choices
        if column.optional and not column.default and not is_named and text.lower() in (*NOTHING, "-"):
            return Parsed()
        if column.kind is Kind.ID and text.lower() in ("null", "nan", "none", "n/a"):
            return Parsed(fault=f"{quoted(text)} is not {column.form}")
        try:
            parsed = self._dated(folded(text)) if column.kind in DATED else Parsed(self._word(text))
        except instants.NoSuchTime as error:
            return Parsed(fault=f"{quoted(text)} {error}", is_spare=isinstance(error, instants.NoSuchPeriod))
        if parsed.value is None and self.column.kind is Kind.HALF_HOUR and (far := _FAR_YEAR.match(text)):
            return Parsed(fault=f"{quoted(text)} is in the year {far[1]}, which is centuries ahead. Check the year")
        if parsed.value is None:
            return Parsed(fault=f"{quoted(text)} {parsed.fault or f'is not {column.form}'}")
        return parsed

    def _word(self, text: str) -> str | bool | None:
        return dates.read_year(folded(text)) if self.column.kind is Kind.YEAR else read_word(self.column, text)

    def _dated(self, text: str) -> Parsed:
        kind = self.column.kind
        if kind is Kind.DATE and self.column.name.endswith("_to"):
            text = dates.last_day(text)
        if self.conventions.sheet.form in WORKBOOKS and (sign := dates.conversion(text)):
            self.seen.add(sign)
        found = read_dated(kind, text, DAY_FIRST)
        if re.search(dates.EITHER_ORDER, text) and found != (other := read_dated(kind, text, MONTH_FIRST)):
            if not (order := self.conventions.date_order):
                return Parsed(
                    fault="can be read with the day or the month first, and the other dates do not settle it. "
                    f"Add --dates {DAY_FIRST} or --dates {MONTH_FIRST}"
                )
            self.seen.add(order)
            if not (found := found if order == DAY_FIRST else other):
                return Parsed(fault=f"is not {self.column.form}, with the file's dates read {order}")
        return self._instant(found) if isinstance(found, dates.Stamp) else Parsed(found)

    def _instant(self, stamp: dates.Stamp) -> Parsed:
        basis = "offset" if stamp.offset is not None else "zone" if stamp.zone else "local"
        self.seen |= {basis, "time" if stamp.has_time else "date only"}
        stamp, zone = instants.on_calendar(stamp, self.clock), self.clock.zone
        instant = instants.instant(stamp, self.clock)
        if self.column.kind is not Kind.INSTANT and (instant.minute % 30 or instant.second or instant.microsecond):
            return Parsed()
        is_local = stamp.offset is None and stamp.period is None and stamp.zone in (None, zone.key)
        return Parsed(instant, wall=stamp.wall if is_local and instants.is_near_repeat(stamp.wall, zone) else None)
