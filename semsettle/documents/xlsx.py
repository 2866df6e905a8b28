"""A book as an Excel workbook. Only a `Formula` becomes a formula: a string is text, whatever it starts with."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import cache
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from semsettle.documents.book import WORDS, Book, Cell, Formula, Sheet, Styled
from semsettle.documents.bulk import with_rows
from semsettle.documents.colours import ACCENT, TINT
from semsettle.documents.page import Block, Facts, Grid, Heading, Headline, Notice, Parties, Text

Formats = Callable[..., Any]
UNDATED = datetime.fromisoformat("2000-01-01T00:00Z")
"""In place of the clock, so that the same book always gives the same bytes."""


def xlsx_of(book: Book) -> bytes:
    output = BytesIO()
    workbook = Workbook(output, {"in_memory": True})
    cover = book.cover
    workbook.set_properties({"title": f"{cover.title}: {cover.subtitle}", "comments": cover.footer, "created": UNDATED})
    formats = cache(lambda **properties: workbook.add_format(properties))
    _write_cover(workbook.add_worksheet("About"), book, formats)
    for sheet in book.sheets:
        _write_sheet(workbook.add_worksheet(sheet.name), sheet, formats)
        for name, cell in sheet.names.items():
            workbook.define_name(name, f"='{sheet.name}'!{cell}")
    workbook.close()
    # The cover is sheet 1.
    bulk = {n: sheet.rows for n, sheet in enumerate(book.sheets, start=2) if sheet.is_bulk and sheet.rows}
    return with_rows(output.getvalue(), bulk) if bulk else output.getvalue()


def _write_sheet(target: Any, sheet: Sheet, formats: Formats) -> None:
    for n, column in enumerate(sheet.columns):
        target.set_column(n, n, column.width, formats(num_format=column.style))
        side: dict[str, object] = {"indent": 1} if column.style == WORDS else {"align": "right"}
        head = formats(bold=True, font_color="white", bg_color=ACCENT, text_wrap=True, quote_prefix=True, **side)
        _write_text(target, 0, n, column.heading, head)
    target.set_row(0, 32)
    target.freeze_panes(1, 1)
    _print_on_a4(target)
    target.repeat_rows(0)
    for r, row in enumerate(() if sheet.is_bulk else sheet.rows, start=1):
        for n, cell in enumerate(row):
            if cell is not None:
                _write_cell(target, r, n, cell, sheet.columns[n].style, formats)


def _print_on_a4(target: Any) -> None:
    target.set_landscape()
    target.set_paper(9)
    target.fit_to_pages(1, 0)


def _write_cell(target: Any, row: int, column: int, cell: Cell, style: str, formats: Formats) -> None:
    if isinstance(cell, Styled):
        style, cell = cell.style, cell.content
    if isinstance(cell, str):
        _write_text(target, row, column, cell, formats(num_format=WORDS, indent=1, quote_prefix=True))
    elif isinstance(cell, Formula):
        form = formats(num_format=style, font_color=ACCENT, bg_color=TINT)
        target.write_formula(row, column, "=" + cell.text.replace("#", str(row + 1)), form, float(cell.value))
    elif cell is not None:
        target.write_number(row, column, float(cell), formats(num_format=style))


def _write_text(target: Any, row: int, column: int, text: str, form: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for rich text of its own making, and write it as XML.
        target.write_rich_string(row, column, text[0], text[1], text[2:], form)
    else:
        target.write_string(row, column, text, form)


def _write_cover(target: Any, book: Book, formats: Formats) -> None:
    page, widths = book.cover, (60, 60, 60)
    contents: list[Block] = [Heading("Sheets"), Facts([(sheet.name, sheet.about) for sheet in book.sheets])]
    opening: list[Block] = [Heading(page.title), Text(f"{page.issuer} · {page.subtitle}"), Text(page.marking)]
    target.hide_gridlines(2)
    _print_on_a4(target)
    for n, width in enumerate(widths):
        target.set_column(n, n, width)
    lines = (line for block in (*opening, *page.body, *contents, *page.basis) for line in _lines(block))
    for row, (texts, is_bold) in enumerate(lines):
        colour = ACCENT if is_bold else "black"
        form = formats(bold=is_bold, font_color=colour, text_wrap=True, valign="top", quote_prefix=True)
        spans = [sum(widths)] if len(texts) == 1 else widths
        if len(texts) == 1:
            target.merge_range(row, 0, row, len(widths) - 1, "", form)
        # Spreadsheets cannot be relied on to fit a row to wrapped text.
        depths = [
            sum(1 + len(line) // span for line in text.split("\n")) for text, span in zip(texts, spans, strict=False)
        ]
        target.set_row(row, min(15 * max(depths, default=1), 409))
        for n, text in enumerate(texts):
            _write_text(target, row, n, text, form)


def _lines(block: Block) -> Iterator[tuple[Sequence[str], bool]]:
    """A block as rows of text, each with whether it is bold."""
    match block:
        case Heading(text):
            yield from (((), False), ((text,), True))
        case Text(text) | Notice(text):
            yield (text,), False
        case Facts(pairs) | Headline(pairs):
            yield from ((pair, False) for pair in pairs)
        case Parties(parties):
            yield from (((label, party.name, "\n".join(party.details)), False) for label, party in parties)
        case Grid(headings, rows):
            yield headings, True
            yield from ((row, False) for row in rows)
