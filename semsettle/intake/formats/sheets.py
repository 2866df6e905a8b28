"""A grid of text, whatever kind of file it came from. Only a dataset's contract decides what a cell means."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import polars as pl

from semsettle.intake import limits
from semsettle.intake.findings import LINE

HEADER_ROWS = 100
"""How far down a header may be, not counting empty rows."""
FOOTER_ROWS = 20
WORKBOOKS = ("xlsx", "xls", "ods")
BATCH_CELLS = 1_000_000
GROUPED = r"^-?[0-9]{1,3}\.[0-9]{3}$"
"""As a stored number this has decimals. As someone's text it may have thousands."""
OVERFLOW = "overflow"
"""A column that is true for a row with more cells than the header."""


class Row(NamedTuple):
    line: int
    cells: Sequence[str]


class Remark(NamedTuple):
    """Some words that a file has outside its data."""

    text: str
    place: str


@dataclass(frozen=True)
class Sheet:
    name: str
    form: str
    rows: Callable[[], Iterator[Row]]
    """The rows that are not empty."""
    stream: Callable[[int, int], Iterator[pl.DataFrame]] | None = None
    """A quicker way to `batches`, given the first line and the width."""
    typed: bool = False
    """Whether its plain numbers were stored as numbers. Text that matches `GROUPED` is set apart by a space."""
    separator: str = ""
    optional: bool = False
    """Whether it may be passed over if it holds no dataset, as a workbook's sheet of notes may."""
    notes: list[str] = field(default_factory=list)
    remarks: Sequence[Remark] = ()
    """What is said of it outside its grid, as by its name or its file's metadata."""
    ending: Callable[[], Iterable[Row]] | None = None
    """A quicker way to the last rows. Their lines are not known."""
    width: int = 0
    """That of its widest row, where cells cannot spill and so may stand in a column with no heading."""

    @cached_property
    def top(self) -> list[Row]:
        return list(islice(self.rows(), HEADER_ROWS + 1))

    @cached_property
    def bottom(self) -> list[Row]:
        rows = self.top if len(self.top) <= HEADER_ROWS else (self.ending or self.rows)()
        return list(deque(rows, FOOTER_ROWS))

    def batches(self, header: int) -> Iterator[pl.DataFrame]:
        """The rows below `top[header]`, with their lines, in columns named by position."""
        width = max(len(self.top[header].cells), self.width)
        limits.require_narrow(self.name, width)
        if self.stream and len(self.top) > header + 1:
            return self.stream(self.top[header + 1].line, width)
        return batched(islice(self.rows(), header + 1, None), width)


def held(name: str, rows: Iterable[Row]) -> Callable[[], Iterator[Row]]:
    """Keep the rows of a file that is too slow to read twice."""
    kept, cells = [], 0
    for row in rows:
        if (cells := cells + len(row.cells)) > limits.HELD_CELLS:
            raise limits.exceeded(name, f"{limits.HELD_CELLS:,} cells", "Save it as CSV, or split it.")
        if filled(row.cells):
            kept.append(row)
    return lambda: iter(kept)


def as_text(text: str) -> str:
    """A text cell of a `typed` sheet."""
    return f" {text}" if re.match(GROUPED, text) else text


def filled(cells: Sequence[str]) -> bool:
    return bool("".join(cells).strip())


def batched(rows: Iterator[Row], width: int) -> Iterator[pl.DataFrame]:
    padding = [""] * width
    while some := [
        (line, filled(cells[width:]), *cells[:width], *padding[len(cells) :])
        for line, cells in islice(rows, max(BATCH_CELLS // width, 1))
    ]:
        lines, overflows, *columns = zip(*some, strict=True)
        texts = [pl.Series(str(at), [c or None for c in cells], pl.String) for at, cells in enumerate(columns)]
        yield pl.DataFrame([pl.Series(LINE, lines, pl.Int32), pl.Series(OVERFLOW, overflows), *texts])
