"""Excel's workbooks from before 2007."""

import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.formats.workbook import Cells, Page, Value


def read_pages(file: Path, name: str) -> list[Page]:
    import xlrd

    if file.stat().st_size > limits.XML_BYTES:
        raise limits.exceeded(name, f"{limits.size(limits.XML_BYTES)} in a workbook", "Save it as CSV, or split it.")
    try:
        book = xlrd.open_workbook(
            file_contents=file.read_bytes(), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        formats = [book.format_map[style.format_key].format_str or "" for style in book.xf_list]
    except Exception as error:  # xlrd meets a damaged part with whatever error comes to hand.
        raise Refusal(
            f"Cannot read {name}: it has a password, is damaged, or is no xls workbook. "
            "Save the data as xlsx or CSV, with no password."
        ) from error
    pages = []
    for sheet in book.sheets():
        merges = defaultdict(list)
        for top, below, left, beyond in sheet.merged_cells:
            if beyond == left + 1:
                merges[top + 1].append((left, below))
        pages.append(Page(sheet.name, bool(sheet.visibility), partial(_rows, sheet, dict(enumerate(formats))), merges))
    return pages


def _rows(sheet: Any, formats: dict[int, str]) -> Iterator[Cells]:
    for line, cells in enumerate(sheet.get_rows(), 1):
        values = [_value(cell, sheet.book.datemode) for cell in cells]
        yield Cells(line, values, {at: formats.get(cell.xf_index, "") for at, cell in enumerate(cells)})


def _value(cell: Any, datemode: int) -> Value:
    import xlrd

    value: Value = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        value = xlrd.error_text_from_code.get(cell.value, "#N/A")
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(cell.value)
    elif cell.ctype == xlrd.XL_CELL_DATE:
        with suppress(OverflowError, ValueError):
            value = (
                timedelta(days=cell.value) if 0 <= cell.value <= 1 else xlrd.xldate_as_datetime(cell.value, datemode)
            )
    return value
