"""A page as an A4 PDF. The same page always gives the same bytes."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    KeepTogether,
    PageTemplate,
    Spacer,
    Table,
)

from semsettle.documents.colours import ACCENT, INK, MUTED, RULE, TINT
from semsettle.documents.fonts import BOLD, REGULAR, load_fonts, paragraph, printable, style
from semsettle.documents.page import Block, Facts, Grid, Heading, Headline, Notice, Page, Parties, Text

MARGIN, PADDING = 50, 4
WIDTH = A4[0] - 2 * MARGIN
BODY, SMALL_PRINT = 9.5, 7.5
Command = tuple[Any, ...]
ALL = ((0, 0), (-1, -1))


def pdf_of(page: Page) -> bytes:
    load_fonts()
    output = BytesIO()
    frame = Frame(MARGIN, 56, WIDTH, A4[1] - 56 - 54, 0, 0, 0, 0)
    template = BaseDocTemplate(
        output,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame], onPage=lambda canvas, _: _margins(canvas, page))],
        title=f"{page.title}: {page.subtitle}",
        author=page.issuer,
        subject=page.footer,
        creator="semsettle",
        lang="en-IE",
        invariant=True,
        initialFontName=REGULAR,
    )
    story = [
        paragraph(page.issuer, style(12, BOLD, ACCENT)),
        Spacer(0, 10),
        paragraph(page.title, style(21, BOLD)),
        paragraph(page.subtitle, style(10.5, colour=MUTED)),
        Spacer(0, 14),
        *(part for block in page.body for part in _flow(block, BODY)),
    ]
    small_print = [part for block in page.basis for part in _flow(block, SMALL_PRINT)]
    # Its last part is a space, which could start an empty page.
    template.build([*story, KeepTogether(small_print[:-1])], canvasmaker=_Numbered)
    return output.getvalue()


class _Numbered(Canvas):  # type: ignore[misc]
    """Each page refers to one form for the number of pages, which is filled in at the end."""

    def save(self) -> None:
        self.beginForm("pages")
        self.setFont(REGULAR, 7)
        self.setFillColor(MUTED)
        self.drawString(A4[0] - MARGIN - 10, 32, str(self.getPageNumber() - 1))
        self.endForm()
        super().save()


def _margins(canvas: Canvas, page: Page) -> None:
    canvas.saveState()
    canvas.setFillColor(ACCENT)
    canvas.rect(0, A4[1] - 12, A4[0], 12, stroke=0, fill=1)
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(0.5)
    canvas.line(MARGIN, 44, A4[0] - MARGIN, 44)
    canvas.setFillColor(MUTED)
    canvas.setFont(REGULAR, 7)
    canvas.drawRightString(A4[0] - MARGIN, A4[1] - 34, page.marking.upper())
    if canvas.getPageNumber() > 1:
        canvas.drawString(MARGIN, A4[1] - 34, printable(f"{page.title} · {page.subtitle}"))
    canvas.drawString(MARGIN, 32, page.footer)
    canvas.drawRightString(A4[0] - MARGIN - 12, 32, f"Page {canvas.getPageNumber()} of")
    canvas.doForm("pages")
    canvas.restoreState()


def _flow(block: Block, size: float) -> Iterator[Flowable]:
    match block:
        case Heading(text):
            if size == BODY:
                yield CondPageBreak(110)
            yield from (Spacer(0, size * 0.5), paragraph(text, style(size + 2, BOLD, ACCENT)))
        case Text(text):
            yield paragraph(text, style(size))
        case Notice(text):
            marks = [("BACKGROUND", *ALL, "#fdf5e3"), ("LINEBEFORE", *ALL, 2, "#c98a12"), ("LEFTPADDING", *ALL, 8)]
            yield _table([[paragraph(text, style(size - 0.5))]], [WIDTH], size, marks)
        case Facts(pairs):
            widths = [size * 13, WIDTH - size * 13]
            rows = [[_cell(text, width, size) for text, width in zip(pair, widths, strict=True)] for pair in pairs]
            marks = [("TEXTCOLOR", (0, 0), (0, -1), MUTED), ("LEFTPADDING", *ALL, 0)]
            yield _table(rows, widths, size, marks, gap=1)
        case Headline(pairs):
            tiles = [[paragraph(a, style(8, colour=MUTED)), paragraph(b, style(14, BOLD, ACCENT))] for a, b in pairs]
            marks = [("BACKGROUND", *ALL, TINT), ("LEFTPADDING", *ALL, 10)]
            yield _table([tiles], [WIDTH / len(pairs)] * len(pairs), size, marks, gap=8)
        case Parties(parties):
            cells = [
                [
                    paragraph(label, style(8, colour=MUTED)),
                    paragraph(party.name, style(size + 1, BOLD)),
                    *(paragraph(line, style(size)) for line in party.details),
                ]
                for label, party in parties
            ]
            yield _table([cells], [WIDTH / len(cells)] * len(cells), size, [("LEFTPADDING", *ALL, 0)])
        case Grid():
            yield _grid(block, size - 0.5)
    yield Spacer(0, size * (0.35 if isinstance(block, Heading) else 0.75))


def _grid(grid: Grid, size: float) -> Table:
    size, widths = _fit(grid, size)
    totals = {n % len(grid.rows) for n in grid.totals} if grid.rows else set()
    heads = zip(grid.headings, widths, strict=True)
    rows = [[_cell(text, width, size, BOLD, n >= grid.words) for n, (text, width) in enumerate(heads)]]
    for n, row in enumerate(grid.rows):
        font = BOLD if n in totals else REGULAR
        rows.append([_cell(text, width, size, font) for text, width in zip(row, widths, strict=True)])
    marks: list[Command] = [
        ("ALIGN", (grid.words, 0), (-1, -1), "RIGHT"),
        ("BACKGROUND", (0, 0), (-1, 0), TINT),
        ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
        ("LINEBELOW", *ALL, 0.4, RULE),
        *(("FONTNAME", (0, n), (-1, n), BOLD) for n in (0, *(n + 1 for n in totals))),
        *(("LINEABOVE", (0, n + 1), (-1, n + 1), 0.7, ACCENT) for n in totals),
    ]
    return _table(rows, widths, size, marks, gap=size * 0.3, headed=True)


def _fit(grid: Grid, size: float) -> tuple[float, list[float]]:
    """A size of type and the columns' widths. Figures never wrap, and words share the room that they leave."""
    ems = [
        max(stringWidth(text, BOLD, 1) for text in ("0", *heading.split(), *(row[n] for row in grid.rows)))
        for n, heading in enumerate(grid.headings)
    ]
    words, figures = ems[: grid.words], ems[grid.words :]
    least = [min(em, 8) for em in words]
    room = WIDTH - (2 * PADDING + 1) * len(ems)
    size = min(size, room / (sum(least) + sum(figures)))
    spare = room / size - sum(least) - sum(figures)
    wanted = [min(em, 45) - given for em, given in zip(words, least, strict=True)]
    given = min(1, spare / sum(wanted)) if sum(wanted) else 0
    each = (spare - given * sum(wanted)) / len(ems)
    ems = [*(em + given * more for em, more in zip(least, wanted, strict=True)), *figures]
    return size, [(em + each) * size + 2 * PADDING + 1 for em in ems]


def _cell(text: str, width: float, size: float, font: str = REGULAR, right: bool = False) -> str | Flowable:
    """A table draws a string as it is, and far faster than a paragraph, but will not wrap it."""
    line = printable(text)
    if line.isprintable() and stringWidth(line, font, size) <= width - 2 * PADDING:
        return line
    return paragraph(text, style(size, font, right=right))


def _table(
    rows: Sequence[Sequence[object]],
    widths: Sequence[float],
    size: float,
    marks: Sequence[Command],
    gap: float = 4,
    headed: bool = False,
) -> Table:
    common = [
        ("FONT", *ALL, REGULAR, size, size * 1.35),
        ("TEXTCOLOR", *ALL, INK),
        ("VALIGN", *ALL, "TOP"),
        *((f"{side}PADDING", *ALL, PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *ALL, gap) for side in ("TOP", "BOTTOM")),
    ]
    return Table(rows, widths, style=[*common, *marks], repeatRows=int(headed), splitInRow=1)
