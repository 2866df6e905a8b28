"""An invoice's half-hourly lines as a workbook: a row for each half-hour and a column for each unit."""

from collections.abc import Sequence

from assets.accounts.documents.invoice import headed
from assets.accounts.documents.issued import TITLES, Issued
from assets.fass.documents.invoice import own_units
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
    Working,
    letters,
    rounding,
    workings,
)
from semsettle.documents.page import Text
from semsettle.documents.source import Row, Source

UNITS_ON_A_SHEET = 1000
"""Excel has 16,384 columns."""
GUIDE = Text(
    "Each half-hour is charged max(reading, 0) times the rate times the charge factor, and each unit's month is "
    "rounded once. A blank is a half-hour in which the unit was not charged to you, and “missing” is a reading "
    "that counted as zero. Shaded cells are formulas."
)


def draw(issued: Issued) -> Book:
    source, invoice, units = issued.source, issued.row, own_units(issued)
    currency = invoice["currency"]
    sheets: list[Sheet] = []
    rows: list[list[Cell]] = []
    for start in range(0, len(units), UNITS_ON_A_SHEET):
        some = units[start : start + UNITS_ON_A_SHEET]
        sheets.append(_half_hours(source, invoice, some, f"Half-hours {len(sheets) + 1}" if sheets else "Half-hours"))
        first = len(sheets[-1].columns) - len(some)
        rows += [_unit(unit, sheets[-1], letters(column)) for column, unit in enumerate(some, start=first)]
    columns = [Column("Unit", width=24), Column("Chargeable MWh", QUANTITY)]
    columns += [Column(f"{heading} ({currency})", MONEY) for heading in ("Amount", "As sealed")]
    by_unit = Sheet("Units", "Each unit's charge for the month, worked from its half-hours.", columns, rows)
    title = f"Backing for {TITLES[invoice['document']].lower()} {issued.number}"
    cover = headed(issued, title, [GUIDE], source.runs_behind("published_rate"))
    return Book(cover, [_totals(invoice), by_unit, *sheets])


def _totals(invoice: Row) -> Sheet:
    currency = invoice["currency"]
    lines = [
        Working("month_total", f"Charge for the month ({currency})", invoice["month_total"], "ROUND(SUM(Units!C:C),2)"),
        Working("invoiced_before", "Already billed for the month", invoice["invoiced_before"]),
        Working("net_amount", "Net amount", invoice["net"], "ROUND(month_total-invoiced_before,2)"),
        Working("vat_pct", "VAT rate (%)", invoice["vat_pct"], style=FACTOR),
        Working("vat_amount", "VAT", invoice["vat"], rounding("net_amount*vat_pct/100")),
        Working("gross_amount", "Total", invoice["gross"], "ROUND(net_amount+vat_amount,2)"),
    ]
    return workings("Totals", "From the month's charge to the total of the document.", lines)


def _unit(unit: Row, sheet: Sheet, column: str) -> list[Cell]:
    mwh, rate, factor = (f"'{sheet.name}'!{c}2:{c}{len(sheet.rows) + 1}" for c in (column, "C", "D"))
    return [
        unit["unit_id"],
        Formula(f'SUMIF({mwh},">0")', unit["chargeable_mwh"]),
        Formula(rounding(f"SUMPRODUCT(--({mwh}>0),{mwh},{rate},{factor})"), unit["amount"]),
        unit["amount"],
    ]


def _half_hours(source: Source, invoice: Row, units: Sequence[Row], name: str) -> Sheet:
    ids, currency = [unit["unit_id"] for unit in units], invoice["currency"]
    periods = source.snapshot.fetch(
        f"""
        select
            {STARTS_SQL},
            any_value(rate)::double as rate,
            any_value(fcss)::double as fcss,
            sum(charge)::varchar::double as charge,
            list(list_position($3, unit_id)) as places,
            list(qmlf_mwh::double) as readings
        from ({source.sql("period_charges")})
        where participant_id = $1 and currency = $2 and list_contains($3, unit_id)
        group by period_start
        order by period_start
        """,
        invoice["participant_id"],
        currency,
        ids,
    )
    rows = []
    for period in periods:
        row = [period["utc"], period["local"], period["rate"], period["fcss"], period["charge"], *[None] * len(ids)]
        for place, reading in zip(period["places"], period["readings"], strict=True):
            row[4 + place] = "missing" if reading is None else reading
        rows.append(row)
    columns = [
        *STARTS,
        Column(f"Rate ({currency} per MWh)", FACTOR, 12),
        Column("Charge factor", FACTOR, 12),
        Column(f"Charge on these units ({currency})", QUANTITY),
        *(Column(unit, QUANTITY, 14) for unit in ids),
    ]
    about = "Each unit's loss-adjusted reading in MWh, and the charge before rounding."
    return Sheet(name, about, columns, rows, is_bulk=True)
