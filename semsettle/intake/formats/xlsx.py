"""Excel's xlsx. Calamine reads the values quickly, but gives an error as an empty cell and knows no formats.

So each part is first scanned here, for those and for the limits, which calamine does not have.
"""

import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.formats import xml
from semsettle.intake.formats.workbook import LAST_ROW, Cells, Page, Value, damaged, letters, matters, uncalculated

_DOWNWARDS = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})")
_BUILT_IN = {"9": "0%", "10": "0.00%"} | dict.fromkeys(("18", "19", "20", "21", "46"), "h:mm") | {"22": "d/m/yy h:mm"}
_SPANNED_CELLS = 3 * limits.HELD_CELLS
"""Calamine holds every cell from A1 to the furthest that is filled, empty or not."""


def read_pages(file: Path, name: str) -> list[Page]:
    from python_calamine import CalamineWorkbook

    with _guarded(name), zipfile.ZipFile(file) as archive:
        parts = [part.filename for part in archive.infolist() if part.file_size]

        def elements(part: str) -> Iterator[xml.Element]:
            with archive.open(part) as stream:
                yield from xml.elements(stream, name)

        links = [found.attributes for found in elements("xl/_rels/workbook.xml.rels") if found.tag == "Relationship"]
        paths = {link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:] for link in links}
        formats = _formats(elements("xl/styles.xml")) if "xl/styles.xml" in parts else {}
        scans: dict[str, _Scan] = defaultdict(lambda: _Scan(name, formats))
        tabs = [found.attributes for found in elements("xl/workbook.xml") if found.tag == "sheet"]
        pairs = [(tab, scans[paths[next(tab[key] for key in tab if key.endswith(":id"))]]) for tab in tabs]
        for part in dict.fromkeys([*scans, *(part for part in parts if part.lower().endswith((".xml", ".rels")))]):
            with archive.open(part) as stream:
                scans[part].read(stream)
        with file.open("rb") as stream:
            book = CalamineWorkbook.from_filelike(stream)
    return [
        Page(tab["name"], tab.get("state", "visible") != "visible", partial(scan.rows, book, tab["name"]), scan.merges)
        for tab, scan in pairs
        if scan.is_sheet
    ]


@contextmanager
def _guarded(name: str) -> Iterator[None]:
    try:
        yield
    except (Refusal, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A damaged part is met with any error, or with Rust's panic, which is no Exception.
        raise damaged(name) from error


def _formats(styles: Iterator[xml.Element]) -> dict[str, str]:
    """By a cell's style, its number format, if that matters."""
    codes, pending, used = dict(_BUILT_IN), list[str](), list[str]()
    for tag, attributes, _, _, depth in styles:
        if tag == "numFmt" and depth == 2:
            codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif tag == "xf":
            pending.append(attributes.get("numFmtId", "0"))
        elif depth == 1:
            used, pending = pending if tag == "cellXfs" else used, []
    return {str(style): codes[number] for style, number in enumerate(used) if matters(codes.get(number, ""))}


@cache
def _position(column: str) -> int:
    return (_position(column[:-1]) + 1) * 26 + _position(column[-1]) if column[1:] else ord(column.upper()) - ord("A")


@dataclass
class _Scan:
    name: str
    styles: Mapping[str, str]
    is_sheet: bool = False
    formats: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    errors: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    merges: dict[int, list[tuple[int, int]]] = field(default_factory=lambda: defaultdict(list))
    _line: int = 0
    _at: int = -1
    _height: int = 0
    _width: int = 0
    _kind: str | None = None
    _awaits_value: bool = False
    _is_in_value: bool = False

    def read(self, stream: Any) -> None:
        for _ in xml.parse(stream, self.name, self._start, self._end, self._characters):
            if self._height > LAST_ROW or self._line > LAST_ROW:
                raise limits.exceeded(self.name, f"{LAST_ROW:,} rows in a sheet")

    def _start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag == "c" and self.is_sheet:
            self._awaits_value = False
            if place := attributes.get("r"):
                column = place.rstrip("0123456789")
                self._at, self._line = _position(column[:4]), int(place[len(column) :])
            else:
                self._at += 1
            self._kind = attributes.get("t")
            if shown := self.styles.get(attributes.get("s", "0")):
                self.formats[self._line][self._at] = shown
        elif tag in ("v", "is"):
            self._is_in_value = True
            self._height, self._width = max(self._height, self._line), max(self._width, self._at + 1)
        elif tag == "row" and self.is_sheet:
            self._line, self._at = int(attributes.get("r", self._line + 1)), -1
        elif tag == "f":
            self._awaits_value = self._kind != "str"
        elif tag == "sheetData":
            self.is_sheet = True
        elif tag == "mergeCell" and (found := _DOWNWARDS.fullmatch(attributes.get("ref", ""))):
            self.merges[int(found[2])].append((_position(found[1]), int(found[3])))

    def _characters(self, text: str) -> None:
        if self._is_in_value:
            self._awaits_value = False
            if self._kind == "e":
                self.errors[self._line][self._at] = text

    def _end(self, tag: str) -> None:
        self._is_in_value = False
        if self._awaits_value and tag == "c" and self.is_sheet:
            raise uncalculated(self.name, self._at, self._line)

    def rows(self, book: Any, title: str) -> Iterator[Cells]:
        if self._height * self._width > _SPANNED_CELLS:
            furthest = f"Remove what lies out towards {letters(self._width - 1)}{self._height}, or save it as CSV."
            raise limits.exceeded(self.name, f"{_SPANNED_CELLS:,} cells in the range of a sheet", furthest)
        with _guarded(self.name):
            grid: Sequence[list[Value]] = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        for line in range(1, self._height + 1):
            values = grid[line - 1] if line <= len(grid) else []
            for at, error in self.errors.get(line, {}).items():
                values += [None] * (at + 1 - len(values))
                values[at] = error
            yield Cells(line, values, self.formats.get(line, {}))
