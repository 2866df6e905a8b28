"""Long runs of numbers, added to a finished workbook as XML. XlsxWriter spends most of its time on each cell."""

import re
from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from semsettle.documents.book import Cell, letters

Rows = Sequence[Sequence[Cell]]


def with_rows(workbook: bytes, rows_by_sheet: Mapping[int, Rows]) -> bytes:
    """The workbook with rows under the headings of some sheets, which are counted from 1."""
    parts = {part_of(number): rows for number, rows in rows_by_sheet.items()}
    output = BytesIO()
    with ZipFile(BytesIO(workbook)) as before, ZipFile(output, "w") as after:
        for part in before.infolist():
            content = before.read(part)
            if part.filename in parts:
                content = _filled(content.decode(), parts[part.filename]).encode()
            after.writestr(part, content, ZIP_DEFLATED, compresslevel=3)
    return output.getvalue()


class Blank(NamedTuple):
    """A sheet's XML, cut where its rows belong."""

    before: str
    openings: Sequence[str]
    """For each column, how a cell in that column's style begins, up to the number of its row."""
    after: str


def part_of(sheet: int) -> str:
    return f"xl/worksheets/sheet{sheet}.xml"


def blank_for(sheet: str, rows: int) -> Blank:
    styles = [
        style
        for first, last, style in re.findall(r'<col min="(\d+)" max="(\d+)"[^>]* style="(\d+)"', sheet)
        for _ in range(int(first), int(last) + 1)
    ]
    openings = [f'<c s="{style}" r="{letters(n)}' for n, style in enumerate(styles)]
    extent = f'<dimension ref="A1:{letters(len(styles) - 1)}{rows + 1}"/>'
    before, end, after = re.sub("<dimension [^>]*>", extent, sheet, count=1).partition("</sheetData>")
    return Blank(before, openings, end + after)


def _filled(sheet: str, rows: Rows) -> str:
    before, openings, after = blank_for(sheet, len(rows))
    lines = []
    for number, row in enumerate(rows, start=2):
        at = str(number)
        cells = [
            f'{opening}{at}" t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
            if isinstance(cell, str)
            else f'{opening}{at}"><v>{cell}</v></c>'
            for opening, cell in zip(openings, row, strict=True)
            if cell is not None
        ]
        lines.append(f'<row r="{at}">{"".join(cells)}</row>')
    return before + "".join(lines) + after
