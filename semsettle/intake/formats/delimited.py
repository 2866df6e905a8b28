"""CSV and its kin. Polars splits the blocks that can be split only one way, and Python's csv module the rest."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import numpy as np
import polars as pl

from semsettle.errors import Refusal
from semsettle.intake.findings import LINE
from semsettle.intake.formats.encodings import blocks, last_lines
from semsettle.intake.formats.sheets import HEADER_ROWS, Row, Sheet, batched, filled
from semsettle.intake.values.text import bare

BLOCK_BYTES = 16 << 20
_SAMPLE_BYTES = 1 << 16
_SEPARATORS = {";": "CSV with semicolons", "\t": "text with tabs", ",": "CSV", "|": "text with bars"}


def read_text(file: Path, name: str, headings: Collection[str], *, optional: bool) -> Sheet:
    """`headings` are the column names that might be met, which tell one separator from another."""
    notes: list[str] = []
    separator = _separator(next(blocks(file, name, _SAMPLE_BYTES, notes), b"").decode(), headings)

    def rows() -> Iterator[Row]:
        return _rows(blocks(file, name, _SAMPLE_BYTES, notes), name, separator, 1)

    def stream(line: int, width: int) -> Iterator[pl.DataFrame]:
        return _ahead(batches(line, width))

    def batches(line: int, width: int) -> Iterator[pl.DataFrame]:
        rest = _from_line(blocks(file, name, BLOCK_BYTES, notes), line)
        for block in rest:
            if (cells := _split(block, separator, width)) is None:
                yield from batched(_rows(chain([block], rest), name, separator, line), width)
                return
            yield cells.with_columns(pl.int_range(line, line + cells.height, dtype=pl.Int32).alias(LINE))
            line += cells.height

    def ending() -> list[Row]:
        lines = last_lines(file, name, _SAMPLE_BYTES)
        with suppress(csv.Error):
            return [
                Row(0, cells)
                for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True)
                if filled(cells)
            ]
        return []

    form = _SEPARATORS.get(separator, "CSV")
    return Sheet(name, form, rows, stream, separator=separator, optional=optional, notes=notes, ending=ending)


def _ahead(batches: Iterator[pl.DataFrame]) -> Iterator[pl.DataFrame]:
    """Make each batch on a second thread, while the one before it is parsed."""
    with ThreadPoolExecutor(1) as thread:
        following = thread.submit(next, batches, None)
        while (batch := following.result()) is not None:
            following = thread.submit(next, batches, None)
            yield batch


def in_columns(sheet: Sheet, headings: Collection[str]) -> Sheet:
    """Split again a CSV file that a spreadsheet opened with each line in one cell, and then saved."""
    if not sheet.top or any(filled(row.cells[1:]) or not row.cells for row in sheet.top):
        return sheet
    separator = _separator("\n".join(row.cells[0] for row in sheet.top), headings)
    if not any(sum(bare(cell) in headings for cell in row.cells[0].split(separator)) > 1 for row in sheet.top):
        return sheet

    def rows() -> Iterator[Row]:
        for line, cells in sheet.rows():
            if filled(cells[1:]) or "\n" in cells[0]:
                raise Refusal(
                    f"Cannot read {sheet.name}, line {line}: it is not in one cell, as the lines above are. "
                    "Load the file that this one was made from."
                )
            yield from _rows([cells[0].encode()], sheet.name, separator, line)

    form = f"{sheet.form}, with each line in one cell"
    return replace(sheet, form=form, rows=rows, stream=None, ending=None, width=0, typed=False, separator=separator)


def _separator(sample: str, headings: Collection[str]) -> str:
    if declared := re.match(r'"?sep=([\t!#-/:-@^|~ ])', sample, re.IGNORECASE):
        return declared[1]

    def fit(separator: str) -> tuple[int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows.extend(islice(filter(None, csv.reader(io.StringIO(sample), delimiter=separator)), HEADER_ROWS))
        known = (sum(bare(cell) in headings for cell in row[:60]) for row in rows)
        return max(known, default=0), sum(map(len, rows))

    return max([separator for separator in _SEPARATORS if separator in sample] or [","], key=fit)


def _rows(source: Iterable[bytes], name: str, separator: str, first: int) -> Iterator[Row]:
    padded = re.compile(rf'(?<=[^"{re.escape(separator)} ]") +(?={re.escape(separator)}|\r?$)')
    lines = (line for block in source for line in io.StringIO(block.decode(), newline="\n"))
    tidy = (padded.sub("", line) if '" ' in line and line.count('"') % 2 == 0 else line for line in lines)
    reader = csv.reader(tidy, delimiter=separator, skipinitialspace=True, strict=True)
    line = first
    try:
        for cells in reader:
            if filled(cells):
                yield Row(line, cells)
            line = first + reader.line_num
    except csv.Error as error:
        raise Refusal(
            f"Cannot read {name}, line {line}: a quotation mark is out of place or never closed, or a cell is "
            f"longer than {csv.field_size_limit():,} characters. Correct the line, or save the file again."
        ) from error


def _from_line(source: Iterator[bytes], line: int) -> Iterator[bytes]:
    for block in source:
        at = 0
        while line > 1 and at < len(block):
            at, line = block.index(b"\n", at) + 1, line - 1
        if at < len(block):
            yield block[at:]


def _split(block: bytes, separator: str, width: int) -> pl.DataFrame | None:
    """A block's cells, if each line is one row, none is too wide and quotes only ever wrap whole cells."""
    lines = np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n"))  # `block.count` is slower.
    if lines * width > 2 * len(block):  # Mostly empty lines, which would fill memory with empty cells.
        return None
    if b'"' in block:
        mark = f"\\x{ord(separator):02x}"
        simple = rf'^(?:(?:"[^"\r\n]*"|[^"{mark}\r\n]*)(?:{mark}|\r?\n))*$'
        if not pl.Series([block.decode()]).str.contains(simple).item():
            return None
    try:
        schema = dict.fromkeys(map(str, range(width)), pl.String)
        cells = pl.read_csv(block, has_header=False, separator=separator, schema=schema)
    except pl.exceptions.PolarsError:
        return None
    return cells if cells.height == lines else None
