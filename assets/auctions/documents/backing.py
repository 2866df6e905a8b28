"""A provider's half-hourly MW, prices and scalars as a workbook (DASSA Top-Up Mechanism 7.4.5)."""

from collections.abc import Sequence
from itertools import groupby

from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of
from semsettle.documents.book import (
    FACTOR,
    MONEY,
    QUANTITY,
    STARTS,
    STARTS_SQL,
    Book,
    Cell,
    Column,
    Formula,
    Sheet,
    letters,
    rounding,
)
from semsettle.documents.document import file_name
from semsettle.documents.page import Parties, Text
from semsettle.documents.source import Row, Source
from semsettle.journal.records import Run

TITLE = "Provider's half-hourly lines"
ROWS_ON_A_SHEET = 1_000_000
"""Excel has 1,048,576 rows. A unit's month of one product, at most 1,490, is never divided."""
GUIDE = Text(
    "The DASSA pays confirmed MW times its price times both scalars. The RAD pays its award times its price times the "
    "performance scalar. Compensation is owed on undelivered MW, at a multiple of the DASSA price. Prices are in euro "
    "per MW for the half-hour, and each unit's month of a product is rounded once. Shaded cells are formulas."
)
_FIGURES = {
    "confirmed_mw": Column("Confirmed MW", QUANTITY, 14),
    "dassa_eur_mw": Column("DASSA price", FACTOR, 14),
    "rad_mw": Column("RAD MW", QUANTITY, 14),
    "rad_eur_mw": Column("RAD price", FACTOR, 14),
    "undelivered_mw": Column("Undelivered MW", QUANTITY, 14),
    "availability_scalar": Column("Availability scalar", FACTOR, 14),
    "performance_scalar": Column("Performance scalar", FACTOR, 14),
    "dassa_eur": Column("DASSA (EUR)", QUANTITY),
    "rad_eur": Column("RAD (EUR)", QUANTITY),
    "compensation_eur": Column("Compensation (EUR)", QUANTITY),
}
_AMOUNTS = ("dassa_eur", "rad_eur", "compensation_eur")
_LABELS = (Column("Unit"), Column("Product", width=10), *STARTS, Column("Zone", width=8), Column("Quality", width=10))


def name_of(run: Run, currency: str) -> str:
    return file_name(f"provider-lines-{'ni' if currency == 'GBP' else 'ie'}", run, ".xlsx")


def draw(source: Source, participant: str, currency: str) -> Book:
    sealed = {
        (line["unit_id"], line["product"]): line
        for line in source.rows("provider_payments", participant_id=participant, currency=currency)
    }
    sheets: list[list[Sequence[Cell]]] = [[]]
    totals = []
    for key, found in groupby(_half_hours(source, participant, currency), key=lambda row: row[:2]):
        rows = list(found)
        if len(sheets[-1]) + len(rows) > ROWS_ON_A_SHEET:
            sheets.append([])
        first = len(sheets[-1]) + 2
        totals.append(_total(sealed[key], _sheet_name(len(sheets)), first, first + len(rows) - 1))
        sheets[-1] += rows
    amounts = [Column(heading, MONEY) for name in _AMOUNTS for heading in (_FIGURES[name].heading, "As sealed")]
    by_unit = Sheet("Units", "Each unit's month, added up from its half-hours.", [*_LABELS[:2], *amounts], totals)
    about, columns = "MW, prices, scalars and unrounded amounts.", [*_LABELS, *_FIGURES.values()]
    lines = [Sheet(_sheet_name(n), about, columns, rows, is_bulk=True) for n, rows in enumerate(sheets, start=1)]
    operator = source.operator(currency)
    heads = (operator.name, TITLE, f"Reserve auctions · {formatting.period(source.run.period)}")
    parties = Parties([("To", source.party(participant)), ("From", operator)])
    return Book(page_of(source, Reader.PARTICIPANT, heads, [parties, GUIDE]), [by_unit, *lines])


def _half_hours(source: Source, participant: str, currency: str) -> list[tuple[Cell, ...]]:
    figures = ", ".join(f"{column}::varchar::double" for column in _FIGURES)
    return source.snapshot.connection.execute(
        f"select unit_id, product, {STARTS_SQL}, zone, quality, {figures} from ({source.sql('period_payments')})"
        " where participant_id = ? and currency = ? order by unit_id, product, period_start, zone, quality",
        [participant, currency],
    ).fetchall()


def _sheet_name(number: int) -> str:
    return f"Half-hours {number}" if number > 1 else "Half-hours"


def _total(line: Row, sheet: str, first: int, last: int) -> list[Cell]:
    cells: list[Cell] = [line["unit_id"], line["product"]]
    for name in _AMOUNTS:
        column = letters(len(_LABELS) + list(_FIGURES).index(name))
        cells += [Formula(rounding(f"SUM('{sheet}'!{column}{first}:{column}{last})"), line[name]), line[name]]
    return cells
