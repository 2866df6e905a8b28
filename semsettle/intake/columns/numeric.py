"""Parsing the columns that hold numbers."""

from dataclasses import dataclass, field
from typing import Any

import polars as pl

from semsettle.contracts import Column, Kind
from semsettle.intake.columns.categorical import NOTHING, NULLS, empty
from semsettle.intake.columns.conventions import Conventions
from semsettle.intake.findings import quoted
from semsettle.intake.options import COMMA, POINT
from semsettle.intake.values import numbers

_EITHER = f"Add --decimal {POINT} or --decimal {COMMA}"


@dataclass
class Figures:
    conventions: Conventions
    marks: set[str] = field(default_factory=set)
    """The decimal marks by which numbers with commas in them were read."""
    _pointed: set[str] = field(default_factory=set)
    """The columns in which an earlier batch took a point for the decimal mark, with no survey."""

    def are_plain(self, cells: pl.DataFrame, figures: list[Column]) -> bool:
        """Whether every number can be cast as it stands, with no need to know how the file writes them."""
        if self.conventions.sheet.separator == ";" or self.conventions.given_mark == COMMA or self.marks:
            return False
        present = [column.name for column in figures if column.name in cells.columns]
        if not all(cells.select(pl.col(present).str.contains(numbers.PLAIN).all()).row(0) if present else ()):
            return False
        unpointed = (name for name in present if name not in self._pointed)
        self._pointed.update(name for name in unpointed if cells[name].str.contains(".", literal=True).any())
        return True

    def parse(self, column: Column, cells: pl.DataFrame, is_plain: bool) -> tuple[list[pl.Series], pl.Series | None]:
        """A column's values, and each cell's fault if any may have one."""
        texts = cells.get_column(column.name, default=pl.repeat(None, cells.height, dtype=pl.String, eager=True))
        kind = numbers.PRECISE if column.name in self.conventions.layout.precise else numbers.DECIMAL
        if is_plain:
            values, is_blank, faults = texts.cast(kind), texts.is_null(), None
        else:
            found = texts.to_frame("text").join(self._written(column, texts), "text", "left", maintain_order="left")
            values, is_blank, faults = found["value"], found["is_blank"].fill_null(True), found["fault"]
        if column.default is not None:
            values = values.fill_null(pl.Series([column.default]).cast(kind))
        checks: list[Any] = [] if faults is None else [faults]
        if not column.optional and is_blank.any():
            checks.append(pl.when(is_blank).then(pl.lit(empty(column))))
        if column.kind is Kind.INTEGER:
            checks.append(pl.when(values != values.floor()).then(pl.lit(f"it must be {column.form}")))
            values = values.cast(pl.Int64)
        return [values.alias(column.name)], pl.select(pl.coalesce(checks)).to_series() if checks else None

    def _written(self, column: Column, texts: pl.Series) -> pl.DataFrame:
        """The value or the fault of each distinct text."""
        mark = self.conventions.decimal_mark(column)
        found = numbers.readings(column, texts.drop_nulls().unique())
        text, number, point, comma = map(pl.col, ("text", "number", POINT, COMMA))
        is_either, has_comma = (point != comma).fill_null(False), number.str.contains(",", literal=True)
        if mark is None:
            plain, is_open = point, is_either & (has_comma | self.conventions.doubts_points(column))
        else:
            plain, is_open = pl.col(mark), pl.lit(False)
        if mark == COMMA and column.name in self._pointed and not self.conventions.sheet.typed:
            is_open = has_comma
        is_stored = self.conventions.is_stored
        plain, is_open = pl.when(is_stored).then(point).otherwise(plain), is_open & ~is_stored
        if mark and found["number"].str.contains(",", literal=True).any():
            self.marks.add(mark)
        blanks = ["", *map(str.lower, NULLS), *(NOTHING if column.optional and column.default is None else ())]
        exact = numbers.value(column, plain, text)
        found = found.select(
            "text",
            value=exact.cast(numbers.PRECISE)
            if column.name in self.conventions.layout.precise
            else numbers.rounded(exact),
            is_blank=text.str.strip_chars().str.to_lowercase().is_in(blanks),
            is_open=is_open,
            is_other=plain.is_null() & pl.coalesce(point, comma).is_not_null(),
        )
        wrong = found.filter(~pl.col("is_blank"), pl.col("is_open") | pl.col("value").is_null())
        faults = pl.Series("fault", [_fault(column, mark, row) for row in wrong.iter_rows(named=True)], pl.String)
        return found.join(wrong.select("text", faults), "text", "left")


def _fault(column: Column, mark: str | None, row: dict[str, Any]) -> str:
    text = quoted(row["text"].strip())
    if row["is_open"]:
        return f"{text} can be read as having decimals or thousands, and the other numbers do not settle it. {_EITHER}"
    if row["is_other"]:
        return f"{text} is not a number with a decimal {mark or POINT}, as the others are. Write them all one way"
    if "£" in text and "eur" in numbers.words_of(column):
        return f"{text} is in pounds, and this column is in euro. Convert it, or correct its sign or its cell's format"
    return f"{text} is not {column.form}"
