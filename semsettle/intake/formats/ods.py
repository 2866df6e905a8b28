"""OpenDocument spreadsheets. Each cell names its own kind and currency, which calamine would lose."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from semsettle.intake import limits
from semsettle.intake.formats import xml
from semsettle.intake.formats.workbook import LAST_ROW, Cells, Page, Value, damaged, uncalculated

_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_WORD_AFTER = re.compile(r"\d\)?\s*([A-Za-z]+)\)?\s*$")


def is_one(archive: zipfile.ZipFile) -> bool:
    if not {"mimetype", "content.xml"} <= set(archive.namelist()):
        return False
    with archive.open("mimetype") as stream:
        return stream.read(100).startswith(b"application/vnd.oasis.opendocument.spreadsheet")


def read_pages(archive: zipfile.ZipFile, name: str) -> list[Page]:
    content = _Content(name)
    with archive.open("content.xml") as stream:
        for _ in xml.parse(stream, name, content.start, content.end, content.characters):
            pass
    return content.pages


def _with_word(shown: str) -> str:
    """The format of a number that shows with a word after it, such as its unit."""
    return f'0 "{found[1]}"' if (found := _WORD_AFTER.search(shown)) else ""


@dataclass
class _Content:
    """Empty rows and cells are repeated to the edge of the sheet, so they are counted and not made."""

    name: str
    pages: list[Page] = field(default_factory=list)
    _hidden_styles: set[str] = field(default_factory=set)
    _style: str = ""
    _rows: list[Cells] = field(default_factory=list)
    _merges: dict[int, list[tuple[int, int]]] = field(default_factory=dict)
    _values: list[Value] = field(default_factory=list)
    _formats: dict[int, str] = field(default_factory=dict)
    _line: int = 1
    _at: int = 0
    _repeats: int = 1
    _count: int = 0
    _cell: Mapping[str, str] = field(default_factory=dict)
    _text: list[str] = field(default_factory=list)
    _has_text: bool = False
    _is_in_text: bool = False
    _is_in_comment: bool = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag in _CELLS:
            self._cell, self._text, self._has_text = attributes, [], False
        elif tag == "p" and not self._is_in_comment:
            self._is_in_text = self._has_text = True
            self._text += ["\n"] * bool(self._text)
        elif tag in _SPACES:
            self.characters(_SPACES[tag] * min(int(attributes.get("text:c", 1)), 100))
        elif tag == "annotation":
            self._is_in_comment = True
        elif tag == "table-row":
            self._values, self._formats, self._at = [], {}, 0
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table":
            self._rows, self._merges, self._line, self._count = [], defaultdict(list), 1, 0
            is_hidden = attributes.get("table:style-name") in self._hidden_styles
            self.pages.append(Page(attributes.get("table:name", ""), is_hidden, self._rows.__iter__, self._merges))
        elif tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def characters(self, text: str) -> None:
        if self._is_in_text:
            self._text.append(text)

    def end(self, tag: str) -> None:
        if tag in _CELLS:
            self._end_cell(is_covered=tag != _CELLS[0])
        elif tag == "p":
            self._is_in_text = False
        elif tag == "annotation":
            self._is_in_comment = False
        elif tag == "table-row":
            self._count += len(self._values) * self._repeats
            if self._values and (self._count > limits.HELD_CELLS or self._line + self._repeats > LAST_ROW + 1):
                raise limits.exceeded(
                    self.name, f"{limits.HELD_CELLS:,} cells, or {LAST_ROW:,} rows", "Save it as CSV."
                )
            lines = range(self._line, self._line + self._repeats * bool(self._values))
            self._rows += [Cells(line, self._values, self._formats) for line in lines]
            self._line += self._repeats

    def _end_cell(self, *, is_covered: bool) -> None:
        cell, repeats = self._cell, max(int(self._cell.get("table:number-columns-repeated", 1)), 1)
        value, shown = (None, "") if is_covered else self._value()
        if value not in (None, ""):
            for at in range(self._at, min(self._at + repeats, limits.COLUMNS)):
                self._values += [*[None] * (at - len(self._values)), value]
                self._formats[at] = shown
        if (down := int(cell.get("table:number-rows-spanned", 1))) > 1 and cell.get(
            "table:number-columns-spanned", "1"
        ) == "1":
            self._merges.setdefault(self._line, []).append((self._at, self._line + down - 1))
        self._at += repeats

    def _value(self) -> tuple[Value, str]:
        """And the number format that Excel would give it."""
        cell, text = self._cell, "".join(self._text)
        if cell.get("calcext:value-type") == "error":
            return text if text.startswith("#") else "#VALUE!", ""
        match cell.get("office:value-type"):
            case "float" | "currency" | "percentage" as kind:
                shown = "%" if kind == "percentage" else "£" if "£" in text else cell.get("office:currency", "")
                return float(cell.get("office:value", "")), shown or _with_word(text)
            case "date":
                return datetime.fromisoformat(cell.get("office:date-value", "")), "y h" if ":" in text else ""
            case "time":
                if not (found := _DURATION.fullmatch(cell.get("office:time-value", ""))):
                    raise damaged(self.name)
                return timedelta(hours=int(found[1]), minutes=int(found[2]), seconds=float(found[3])), ""
            case "boolean":
                return cell.get("office:boolean-value") == "true", ""
            case None if "table:formula" in cell and not self._has_text:
                raise uncalculated(self.name, self._at, self._line)
        return cell.get("office:string-value") or text, ""
