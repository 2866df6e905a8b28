"""A table under its header, apart from what people put above, among and below its rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import polars as pl

from semsettle.errors import Refusal, unknown
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.formats.sheets import FOOTER_ROWS, OVERFLOW, Row, Sheet, batched
from semsettle.intake.options import Options
from semsettle.intake.values import phrases
from semsettle.intake.values.text import bare, folded, tidy

_TOTAL = re.compile(r"(grand |sub-?)?(totals?|sum)\b.{0,30}")
_NOTE = re.compile(
    r"# |```|\* ?[a-z]|(sources?|notes?|n\.?b\.?|completion time|elapsed|applied filters|filters applied):"
    r"|no filters applied|\(\d+ rows?\b|\d+ rows? (selected|in set|returned)"
    r"|(prepared|checked|approved|generated|exported|printed|downloaded) (by|on|at|from)\b|page \d+ of \d"
    r"|end of (report|file|data)\b|©|copyright\b"
)
_FIGURE = re.compile(r"[-+(€£ ]*[\d.,' ]+[)%€ -]*|-")
_VALUE = re.compile(r"[-+(€£]*\d.*|\w+_\d+")
_DATUM = re.compile(r"[-+]?\d[\d.,:/ TZ+-]*")
_RULE = re.compile(r"-{3,}[-+ ]*")
_WRAPPED = re.compile(r"(?i)sum of (.+)|sum ?\((.+)\)|.+\[([^/]+)\]|[\w.]+\.(\w+)")
"""How Power BI, pivot tables and databases head a column that they took from a table."""
_UNIT_WORDS = ("", "pct", "time", "per", "hhmm", "ddmmyyyy", "yyyymmdd", "ddmmyyyyhhmm", "yyyymmddhhmm")


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    at: int
    """The header's place in `sheet.top`."""
    options: Options
    names: frozenset[str] = frozenset()
    """The bare headings that mean something."""

    @cached_property
    def header(self) -> list[str]:
        cells = self.sheet.top[self.at].cells
        return [tidy(cell) for cell in cells] + [""] * (self.sheet.width - len(cells))

    @cached_property
    def labels(self) -> list[str]:
        """The heading by which each column is read: as --column renames it, and none if --ignore names it."""
        renamed = {bare(heading): name for heading, name in (self.options.columns or {}).items()}
        written = [bare(heading) for heading in self.header]
        displaced = {bare(name) for word, name in renamed.items() if word in written}
        unread = displaced | {bare(heading) for heading in self.options.ignore or ()}

        def label(heading: str, word: str) -> str:
            if word in renamed or word in unread:
                return renamed.get(word, "")
            inner = found[found.lastindex or 0] if (found := _WRAPPED.fullmatch(heading[:300])) else ""
            is_known = inner and bare(inner) not in written and phrases.stem(inner) in _stems_of(self.names)
            return inner if is_known else heading

        return [label(heading, word) for heading, word in zip(self.header, written, strict=True)]

    @cached_property
    def words(self) -> list[str]:
        return [bare(label) for label in self.labels]

    @cached_property
    def stems(self) -> list[str]:
        return [phrases.stem(label) for label in self.labels]

    @property
    def place(self) -> str:
        return f"{self.sheet.name}, line {max(self.sheet.top[self.at].line, 1)}"

    def has(self, *headings: str) -> bool:
        return all(bare(heading) in self.words for heading in headings)

    def position(self, heading: str) -> int:
        return self._only(heading, self.words)

    def named_by(self, option: str, heading: str) -> int:
        """The position of a column that an option names, as the file heads it."""
        written = [bare(cell) for cell in self.header]
        if bare(heading) not in written:
            problem = unknown("column", heading, filter(None, self.header))
            raise Refusal(f"{self.place}: {option} cannot be followed. {problem}")
        return self._only(heading, written)

    def _only(self, heading: str, words: Sequence[str]) -> int:
        if words.count(bare(heading)) > 1:
            raise Refusal(f"{self.place}: there are two columns named {heading}. Rename or remove one.")
        return words.index(bare(heading))

    def cell(self, heading: str) -> pl.Expr:
        return column(self.position(heading))

    @property
    def titles(self) -> list[Row]:
        return self.sheet.top[: self.at]

    @cached_property
    def units_row(self) -> Row | None:
        """A row just under the header that has only units, currencies and zones."""
        rows = (row for row in self.sheet.top[self.at + 1 : self.at + 2] if is_of_units(row.cells))
        return next((row for row in rows if self._has_figures or len(_filled(row.cells)) < len(self.header)), None)

    @cached_property
    def _has_figures(self) -> bool:
        """In a table of names, any words may be data."""
        return any(_DATUM.fullmatch(cell.strip()) for row in self.sheet.top[self.at + 1 :][:3] for cell in row.cells)

    @cached_property
    def footer(self) -> list[Row]:
        """The notes below the table, which must be known before its rows are read."""
        notes = []
        for row in reversed(self.sheet.bottom):
            if self._is_note(row.cells):
                notes.append(row)
            elif not _is_total(row.cells):
                break
        return notes[::-1]

    @cached_property
    def interjections(self) -> list[Row]:
        """Other rows of words alone, among the first and the last. A layout that leaves out empty cells drops them."""
        known = [row.cells for row in (self.sheet.top[self.at], self.units_row, *self.titles, *self.footer) if row]
        rows = (*self.sheet.top[self.at + 1 :], *self.sheet.bottom) if self._has_figures else ()
        return [row for row in rows if not any(map(_VALUE.fullmatch, _filled(row.cells))) and row.cells not in known]

    @cached_property
    def sample(self) -> pl.DataFrame:
        """The first rows, as they stand."""
        rows = (row for row in self.sheet.top[self.at + 1 :] if row != self.units_row and row not in self.footer)
        empty = pl.DataFrame(schema={LINE: pl.Int32, OVERFLOW: pl.Boolean} | dict.fromkeys(self._cells, pl.String))
        return next(batched(rows, len(self.header)), empty)

    def sampled(self, at: int) -> list[str]:
        """The cells of a column's first rows that are not empty."""
        return [text for cell in self.sample[str(at)].drop_nulls() if (text := tidy(cell))]

    def batches(self, findings: Findings) -> Iterator[pl.DataFrame]:
        """The rows of data that --where leaves."""
        for batch in self._between_margins(findings):
            batch = self._well_formed(batch, findings)
            for heading, value in (self.options.where or {}).items():
                cell = column(self.named_by("--where", heading)).str.strip_chars().str.to_lowercase().fill_null("")
                batch = findings.without(batch, cell != value.lower(), "row", f"whose {heading} is not {value}")
            yield batch

    def _between_margins(self, findings: Findings) -> Iterator[pl.DataFrame]:
        previous = None
        for batch in self.sheet.batches(self.at):
            if (batch := self._data(batch, findings)).is_empty():
                continue
            if previous is None:
                previous = self._below_units(batch, findings)
            elif batch.height < FOOTER_ROWS:
                previous = pl.concat([previous, batch], how="diagonal")
            else:
                yield previous
                previous = batch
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
        texts = [pl.col(name).str.strip_chars(" \t\xa0\ufeff\x1a").fill_null("") for name in self._cells]
        is_header = pl.all_horizontal(text == heading for text, heading in zip(texts, self.header, strict=True))
        is_empty = pl.all_horizontal(text == "" for text in texts)
        if OVERFLOW in batch.columns:
            is_empty &= ~pl.col(OVERFLOW)
        return findings.without(batch.filter(~is_empty), is_header, "repeated header")

    def _well_formed(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        """A number with a comma in it and no quotes around it spills into the next cell."""
        named = max(at for at, heading in enumerate(self.header) if heading) + 1
        spills = [pl.col(name).str.contains(r"^[0-9]").fill_null(False) for name in self._cells[named : named + 1]]
        spills += [pl.col(OVERFLOW).fill_null(False)] if OVERFLOW in batch.columns else []
        if not (spills and self.sheet.separator):
            return batch
        remedy = f"Put quotes around any cell that holds {self.sheet.separator!r}"
        wide = pl.any_horizontal(spills)
        findings.problems_in(batch.filter(wide), lambda _: f"it has more cells than the header's {named}. {remedy}")
        return batch.filter(~wide)

    def _below_units(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        if _RULE.fullmatch("".join(cell or "" for cell in batch.select(self._cells).row(0)).strip()):
            return batch.slice(1)  # The rule that a database's client draws under the header.
        if self.units_row and batch[LINE][0] == self.units_row.line:
            findings.drop(1, "row", "of units")
            return batch.slice(1)
        return batch

    def _above_footer(self, batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        """Only a note that was heeded may be passed over."""
        notes = [_filled(row.cells[: len(self.header)]) for row in self.footer]
        for row in reversed(batch.tail(FOOTER_ROWS).select(self._cells).rows()):
            if _filled(row) in notes:
                findings.drop(1, "line", "of notes below the table")
            elif _is_total(row):
                findings.drop(1, "row", "of totals")
            else:
                break
            batch = batch.head(-1)
        return batch

    def _is_note(self, cells: Sequence[str]) -> bool:
        first, *rest = _filled(cells) or [""]
        if not rest and _NOTE.match(first):
            return True
        if any(map(_VALUE.fullmatch, (first, *rest))) or [tidy(cell) for cell in cells] == self.header[: len(cells)]:
            return False
        text = " ".join(cells)
        is_prose = _NOTE.match(first) or (
            phrases.is_explicit(text) if rest else " " in first and phrases.says_something(text)
        )
        return bool(is_prose) and self._has_figures


def column(at: int) -> pl.Expr:
    return pl.col(str(at))


def positions(text: pl.Expr) -> list[int]:
    """Of the columns that an expression reads."""
    return list(dict.fromkeys(map(int, text.meta.root_names())))


def distinct(batches: Iterable[pl.DataFrame], **texts: pl.Expr) -> dict[str, dict[str, int]]:
    """For each expression, every text that it gives and the first line that has it. An empty cell gives ""."""
    found: dict[str, dict[str, int]] = {name: {} for name in texts}
    for batch in batches if texts else ():
        for name, text in texts.items():
            firsts = batch.select(LINE, text=text.fill_null("")).unique("text", keep="first", maintain_order=True)
            for line, value in firsts.iter_rows():
                found[name].setdefault(value, line)
    return found


def is_of_units(cells: Sequence[str]) -> bool:
    return all(phrases.stem(cell) in _UNIT_WORDS for cell in cells) and any(map(bare, cells))


@cache
def _stems_of(names: frozenset[str]) -> set[str]:
    return {re.sub("(eur|mwh?)+$", "", name) for name in names}


def _filled(cells: Iterable[str | None]) -> list[str]:
    return [text for cell in cells if (text := folded(cell or ""))]


def _is_total(cells: Iterable[str | None]) -> bool:
    first, *rest = _filled(cells) or [""]
    return bool(_TOTAL.fullmatch(first) and rest and all(map(_FIGURE.fullmatch, rest)))
