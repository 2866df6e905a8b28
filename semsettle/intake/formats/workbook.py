"""Workbooks of any kind. A cell gives what it holds, however its format rounds it."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from semsettle.errors import Refusal, unknown
from semsettle.intake import limits
from semsettle.intake.formats.sheets import HEADER_ROWS, Remark, Row, Sheet, as_text, filled, held
from semsettle.intake.values import phrases
from semsettle.intake.values.text import bare

LAST_ROW = 1_048_576
_POUNDS = re.compile("£|GBP")
_EURO = re.compile("(?<!gbpper)eur")
_UNIT = re.compile(r'(?i)[0#][ "]*([kmg]?wh?)"?(?:;|_|$)')
_MEASURED = re.compile("(?<!eur)mwh?$")
_ONE_DAY = (date(1900, 1, 1), date(1899, 12, 31))
"""What the number 1 is as a date. Nobody means that: it is 24:00."""
Value = str | float | date | time | timedelta | None


class Cells(NamedTuple):
    line: int
    values: Sequence[Value]
    formats: Mapping[int, str]
    """By column, the number formats. Those that `matters` passes over may be left out."""


@dataclass(frozen=True)
class Page:
    title: str
    is_hidden: bool
    rows: Callable[[], Iterable[Cells]]
    merges: Mapping[int, Sequence[tuple[int, int]]] = field(default_factory=dict)
    """By the line at which each starts, the column and the last line of cells that are merged downwards."""


def matters(number_format: str) -> bool:
    """Whether a format shows a percentage, pounds, a unit or a time of day."""
    return bool(re.search("[%£hHwW]|GBP", number_format))


def damaged(name: str) -> Refusal:
    return Refusal(f"Cannot read {name}: the workbook is damaged. Open it and save it again.")


def uncalculated(name: str, at: int, line: int) -> Refusal:
    return Refusal(
        f"Cannot read {name}: the formula in cell {letters(at)}{line} was never calculated. "
        "Open the workbook in a spreadsheet program and save it."
    )


def sheets_of(
    pages: Sequence[Page], form: str, name: str, chosen: str | None, headings: Collection[str], notes: list[str]
) -> list[Sheet]:
    """The chosen sheet, or else every one that is not hidden. Each hears what a sheet of notes says of the data."""
    wanted, sheets = _choose(pages, name, chosen, notes), []
    labels = {page.title: f"{name}, sheet {page.title}" if len(pages) > 1 else name for page in pages}
    rows = {page.title: held(labels[page.title], _rows(page, headings)) for page in wanted}
    told = {
        page.title: _notes(page.title, rows[page.title]() if page.title in rows else _rows(page, headings))
        for page in pages
        if not page.is_hidden
    }
    for page in wanted:
        remarks = [Remark(page.title, "the sheet's name")]
        remarks += [remark for title, found in told.items() if title != page.title for remark in found]
        width = max((len(row.cells) for row in rows[page.title]()), default=0)
        label, optional = labels[page.title], len(wanted) > 1
        sheets.append(Sheet(label, form, rows[page.title], typed=True, optional=optional, remarks=remarks, width=width))
    return sheets


def _choose(pages: Sequence[Page], name: str, chosen: str | None, notes: list[str]) -> list[Page]:
    if chosen is None:
        notes += [f"passed over the hidden sheet {page.title}" for page in pages if page.is_hidden]
        return [page for page in pages if not page.is_hidden]
    named = [page for page in pages if page.title.strip().casefold() == chosen.strip().casefold()]
    numbered = [page for number, page in enumerate(pages, 1) if str(number) == chosen]
    if not (named or numbered):
        raise Refusal(f"Cannot read {name}. {unknown('sheet', chosen, [page.title for page in pages])}")
    return named or numbered


def _notes(title: str, rows: Iterator[Row]) -> list[Remark]:
    """A sheet with two figures or dates in a row is a table, and speaks only for itself."""
    try:
        top = list(islice(rows, HEADER_ROWS))
    except Refusal:  # It was not chosen, so it need not be readable.
        return []
    if any(sum(bool(re.match(r"\s*-?\d", cell)) for cell in row.cells) > 1 for row in top):
        return []
    texts = ((row.line, text) for row in top for text in " ".join(row.cells).splitlines())
    return [Remark(text, f"line {line} of the sheet {title}") for line, text in texts if phrases.is_explicit(text)]


def _rows(page: Page, headings: Collection[str]) -> Iterator[Row]:
    """A merged label holds for each of its rows. A merged number could be each row's or their sum, so it is marked."""
    above: dict[int, tuple[int, str]] = {}
    in_euro: set[int] = set()
    unitless: set[int] = set()
    for line, values, formats in page.rows():
        texts = [_text(value, formats.get(at, "")) for at, value in enumerate(values[: limits.COLUMNS])]
        for at in in_euro & formats.keys():
            if at < len(texts) and type(values[at]) in (int, float) and _POUNDS.search(formats[at]):
                texts[at] = f"£{texts[at]}"  # As it shows, and as it would be saved in CSV.
        for at in formats.keys() - unitless:
            if at < len(texts) and type(values[at]) in (int, float) and (unit := _unit_in(formats[at])):
                texts[at] += f" {unit}"
        if not unitless and line <= HEADER_ROWS:
            unitless = {
                at for at, word in enumerate(map(bare, texts)) if word in headings and not _MEASURED.search(word)
            }
        if not in_euro and line <= HEADER_ROWS:
            in_euro = {at for at, word in enumerate(map(bare, texts)) if word in headings and _EURO.search(word)}
        if above and filled(texts):
            above = {at: merged for at, merged in above.items() if line <= merged[0]}
            for at, (_, text) in above.items():
                texts += [""] * (at + 1 - len(texts))
                texts[at] = text
        for at, last in page.merges.get(line, ()):
            if at < len(texts) and bare(texts[at]) not in headings:
                is_number = type(values[at]) in (int, float)
                above[at] = last, f"#MERGED with {letters(at)}{line}" if is_number else texts[at]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            yield Row(line, texts)


@lru_cache(maxsize=1_000)
def _unit_in(number_format: str) -> str | None:
    return found[1] if (found := _UNIT.search(number_format.replace("\\", ""))) else None


def letters(at: int) -> str:
    """A column's name, from its position."""
    return (letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def _text(value: Value, number_format: str) -> str:
    match value:
        case None | "":
            return ""
        case bool():
            return str(value).lower()
        case float() | int():
            digits = f"{value:.15g}"  # All that Excel itself keeps. The rest is binary noise.
            if "%" in number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
                return f"{Decimal(digits).scaleb(2):f}%"
            return f"{Decimal(digits):f}" if "e" in digits else digits
        case str():
            return re.sub(r"_x00([01][0-9A-F])_", lambda found: chr(int(found[1], 16)), as_text(value))
        case date():
            moment = value if isinstance(value, datetime) else datetime.combine(value, time())
            if moment.microsecond and moment.date() < date.max:
                moment = (moment + timedelta(milliseconds=500)).replace(microsecond=0)
            if moment.time() != time():
                return str(moment)
            if moment.date() in _ONE_DAY and "h" in number_format.lower() and "y" not in number_format.lower():
                return "24:00:00"
            return str(moment if "h" in number_format.lower() else moment.date())
        case time():
            return _clock(datetime.combine(date.min, value) - datetime.combine(date.min, time()))
        case timedelta():
            return _clock(value)


def _clock(elapsed: timedelta) -> str:
    minutes, seconds = divmod(round(elapsed.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
