"""Excel workbooks. A cell gives what it holds, however its format rounds it."""

import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from semsettle.errors import Refusal, unknown
from semsettle.intake import limits
from semsettle.intake.formats.sheets import GROUPED, HEADER_ROWS, Row, Sheet, filled, held
from semsettle.intake.formats.xml import elements
from semsettle.intake.values.text import bare

_LAST_ROW = 1_048_576
_DOWNWARDS = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})")
_POUNDS = re.compile("£|GBP")
_EURO = re.compile("(?<!gbpper)eur")
Merges = dict[int, list[tuple[str, int]]]
"""By the row at which each starts, the column and the last row of cells that are merged downwards."""


def read_workbook(
    file: Path, name: str, chosen: str | None, headings: Collection[str], notes: list[str]
) -> list[Sheet]:
    """The chosen sheet, or else every one that is not hidden."""
    import openpyxl

    merges = _inspect(file, name)
    with file.open("rb") as stream, warnings.catch_warnings(action="ignore"):
        try:
            pages = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False).worksheets
            wanted = _choose(pages, name, chosen, notes)
            return [
                Sheet(label, "xlsx", held(label, rows), typed=True, optional=len(wanted) > 1)
                for page in wanted
                for label in [f"{name}, sheet {page.title}" if len(pages) > 1 else name]
                for rows in [_rows(page, merges.get(page._worksheet_path, {}), headings)]
            ]
        except Refusal:
            raise
        except Exception as error:  # openpyxl meets a damaged part with whatever error comes to hand.
            raise Refusal(f"Cannot read {name}: the workbook is damaged. Open it and save it again.") from error


def _choose(pages: list[Any], name: str, chosen: str | None, notes: list[str]) -> list[Any]:
    if chosen is None:
        notes += [f"passed over the hidden sheet {page.title}" for page in pages if page.sheet_state != "visible"]
        return [page for page in pages if page.sheet_state == "visible"]
    named = [page for page in pages if page.title.strip().casefold() == chosen.strip().casefold()]
    numbered = [page for number, page in enumerate(pages, 1) if str(number) == chosen]
    if not (named or numbered):
        raise Refusal(f"Cannot read {name}. {unknown('sheet', chosen, [page.title for page in pages])}")
    return named or numbered


def _inspect(file: Path, name: str) -> dict[str, Merges]:
    """Hold each XML part to the limits, before a library that has none reads it, and find its merged cells."""
    merges = {}
    with zipfile.ZipFile(file) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.XML_BYTES:
            raise limits.exceeded(name, f"{limits.size(limits.XML_BYTES)} unpacked", "Save it as CSV, or split it.")
        for part in archive.infolist():
            with archive.open(part) as stream:
                if part.file_size and part.filename.endswith((".xml", ".rels")):
                    merges[part.filename] = _inspect_part(elements(stream, name), name)
    return merges


def _inspect_part(part: Iterator[Any], name: str) -> Merges:
    merges: Merges = {}
    has_formula = has_value = False
    for tag, attributes, text, _, depth in part:
        if tag == "f" and depth == 4:
            has_formula = True
        elif tag == "v":
            has_value = bool(text)
        elif tag == "c":
            if has_formula and not has_value and attributes.get("t") != "str":
                raise Refusal(
                    f"Cannot read {name}: the formula in cell {attributes.get('r')} was never calculated. "
                    "Open the workbook in a spreadsheet program and save it."
                )
            has_formula = has_value = False
        elif tag == "row" and len(attributes.get("r", "")) > len(str(_LAST_ROW)):
            raise limits.exceeded(name, f"{_LAST_ROW:,} rows in a sheet")
        elif tag == "mergeCell" and (found := _DOWNWARDS.fullmatch(attributes.get("ref", ""))):
            merges.setdefault(int(found[2]), []).append((found[1], int(found[3])))
    return merges


def _rows(page: Any, merges: Merges, headings: Collection[str]) -> Iterator[Row]:
    """A merged label holds for each of its rows. A merged number could be each row's or their sum, so it is marked."""
    from openpyxl.utils import column_index_from_string

    above: dict[int, tuple[int, str]] = {}
    in_euro: set[int] = set()
    page.reset_dimensions()  # Some programs record too small a range, which would cut the table short.
    for line, cells in enumerate(page.iter_rows(), 1):
        texts = [_text(cell) for cell in cells[: limits.COLUMNS]]
        for at in in_euro:
            if at < len(texts) and type(cells[at].value) in (int, float) and _POUNDS.search(cells[at].number_format):
                texts[at] = f"£{texts[at]}"  # As it shows, and as it would be saved in CSV.
        if not in_euro and line <= HEADER_ROWS:
            in_euro = {at for at, word in enumerate(map(bare, texts)) if word in headings and _EURO.search(word)}
        if above and filled(texts):
            above = {at: merged for at, merged in above.items() if line <= merged[0]}
            for at, (_, text) in above.items():
                texts += [""] * (at + 1 - len(texts))
                texts[at] = text
        for letters, last in merges.get(line, ()):
            at = column_index_from_string(letters) - 1
            if at < len(cells[: limits.COLUMNS]) and bare(texts[at]) not in headings:
                is_number = type(cells[at].value) in (int, float)
                above[at] = last, f"#MERGED with {letters}{line}" if is_number else texts[at]
        if texts:
            yield Row(line, texts)


def _text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case str() if re.match(GROUPED, value):
            return f" {value}"
        case str():
            return re.sub(r"_x00([01][0-9A-F])_", lambda found: chr(int(found[1], 16)), value)
        case bool():
            return str(value).lower()
        case int() | float():
            number = Decimal(f"{value:.15g}")  # All that Excel itself keeps. The rest is binary noise.
            if "%" in cell.number_format and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
                return f"{number.scaleb(2):f}%"
            return f"{number:f}"
        case datetime():
            moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
            is_day = moment.time() == time() and "h" not in cell.number_format.lower()
            return str(moment.date() if is_day else moment)
        case time():
            return _clock(datetime.combine(date.min, value) - datetime.combine(date.min, time()))
        case timedelta():
            return _clock(value)
    return str(value)


def _clock(elapsed: timedelta) -> str:
    minutes, seconds = divmod(round(elapsed.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
