"""A supplier's invoice or credit note."""

from collections.abc import Sequence

from assets.accounts.documents.invoice import invoice_page
from assets.accounts.documents.issued import Issued
from assets.fass.documents.charging import published_rate
from semsettle.documents.formatting import SYMBOLS, amount, figure, money
from semsettle.documents.page import Grid, Page
from semsettle.documents.source import Row, total
from semsettle.errors import counted


def own_units(issued: Issued) -> Sequence[Row]:
    """The lines that are the invoiced participant's, in the invoice's currency."""
    invoice = issued.row
    return issued.source.rows("unit_charges", participant_id=invoice["participant_id"], currency=invoice["currency"])


def draw(issued: Issued) -> Page:
    source, currency, units = issued.source, issued.row["currency"], own_units(issued)
    rate = published_rate(source, currency)
    rows = [(u["unit_id"], figure(u["periods"]), figure(u["chargeable_mwh"], 3), amount(u["amount"])) for u in units]
    rows.append(
        ("Charge for the month", "", figure(total(units, "chargeable_mwh"), 3), amount(issued.row["month_total"]))
    )
    headings = ("Supplier unit", "Half-hours", "Chargeable MWh", f"Amount ({SYMBOLS[currency]})")
    return invoice_page(
        issued,
        facts=[
            ("Rate", f"{money(rate, currency)} per MWh{_factors(issued)}"),
            ("Half-hourly lines", f"{issued.number}.xlsx"),
        ],
        lines=Grid(headings, rows, totals=(len(units),)),
        notices=[
            f"{unit['unit_id']} had no reading for {counted(missing, 'half-hour')}, which counted as zero."
            for unit in units
            if (missing := unit["missing_periods"])
        ],
        behind=source.runs_behind("published_rate"),
    )


def _factors(issued: Issued) -> str:
    [found] = issued.source.snapshot.fetch(
        f"select min(fcss) as least, max(fcss) as most from ({issued.source.sql('period_charges')})"
        " where participant_id = ? and currency = ?",
        issued.row["participant_id"],
        issued.row["currency"],
    )
    if found["least"] is None:
        return ""
    factors = " to ".join(figure(factor) for factor in sorted({found["least"], found["most"]}))
    return f", times a charge factor of {factors}"
