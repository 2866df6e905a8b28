"""A participant's invoice or credit note."""

from collections.abc import Sequence

from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of
from semsettle.documents.formatting import SYMBOLS, amount, figure, money
from semsettle.documents.page import Block, Facts, Grid, Headline, Notice, Page, Parties
from semsettle.documents.source import Row, Source, total
from semsettle.errors import counted

TITLES = {"invoice": "Invoice", "credit_note": "Credit note"}
SETTLEMENTS = {"initial": "Initial settlement", "adhoc": "Ad hoc resettlement"}


def own_rows(source: Source, table: str, invoice: Row, *, earlier: bool = False) -> Sequence[Row]:
    """The rows that are the invoiced participant's, in the invoice's currency."""
    return source.rows(table, earlier=earlier, participant_id=invoice["participant_id"], currency=invoice["currency"])


def page(source: Source, invoice: Row, title: str, body: Sequence[Block]) -> Page:
    operator, month = source.operator(invoice["currency"]), formatting.period(invoice["month"])
    parties = Parties([("To", source.party(invoice["participant_id"])), ("From", operator)])
    heads = (operator.name, title, f"System Services Supplier Charge (FASS charge) · {month}")
    return page_of(source, Reader.PARTICIPANT, heads, [parties, *body], source.runs_behind("published_rate"))


def draw(source: Source, number: str) -> Page:
    invoice = source.row("invoices", invoice_id=number)
    currency, is_credit = invoice["currency"], invoice["document"] == "credit_note"
    units = own_rows(source, "unit_charges", invoice)
    rate = source.row("published_rate")[f"rate_{currency.lower()}_mwh"]
    settlement = SETTLEMENTS.get(invoice["run_type"], f"{invoice['run_type']} resettlement")
    body: list[Block] = [
        Headline(
            [
                ("Credited to you" if is_credit else "Amount due", money(abs(invoice["gross"]), currency)),
                ("Date of issue", formatting.day(invoice["invoice_date"])),
                ("Due date", formatting.day(invoice["due_date"])),
            ]
        ),
        Facts(
            [
                ("Period", f"{formatting.days_of(source.run.period)} · {settlement}"),
                ("Rate", f"{money(rate, currency)} per MWh{_factors(source, invoice)}"),
                ("Half-hourly lines", f"{number}.xlsx"),
            ]
        ),
        _lines(source, invoice, units),
        *(
            Notice(f"{unit['unit_id']} had no reading for {counted(missing, 'half-hour')}, which counted as zero.")
            for unit in units
            if (missing := unit["missing_periods"])
        ),
    ]
    return page(source, invoice, f"{TITLES[invoice['document']]} {number}", body)


def _factors(source: Source, invoice: Row) -> str:
    [found] = source.snapshot.fetch(
        f"select min(fcss) as least, max(fcss) as most from ({source.sql('period_charges')})"
        " where participant_id = ? and currency = ?",
        invoice["participant_id"],
        invoice["currency"],
    )
    if found["least"] is None:
        return ""
    factors = " to ".join(figure(factor) for factor in sorted({found["least"], found["most"]}))
    return f", times a charge factor of {factors}"


def _lines(source: Source, invoice: Row, units: Sequence[Row]) -> Grid:
    rows = [(u["unit_id"], figure(u["periods"]), figure(u["chargeable_mwh"], 3), amount(u["amount"])) for u in units]
    rows.append(("Charge for the month", "", figure(total(units, "chargeable_mwh"), 3), amount(invoice["month_total"])))
    for earlier in sorted(own_rows(source, "invoices", invoice, earlier=True), key=lambda row: row["invoice_id"]):
        label = f"{TITLES[earlier['document']].lower()} {earlier['invoice_id']}"
        rows.append(
            (f"Already billed: {label} of {formatting.day(earlier['invoice_date'])}", "", "", amount(-earlier["net"]))
        )
    rows += [
        ("Net amount", "", "", amount(invoice["net"])),
        (f"VAT at {figure(invoice['vat_pct'])}%", "", "", amount(invoice["vat"])),
        (f"Total ({invoice['currency']})", "", "", amount(invoice["gross"])),
    ]
    headings = ("Supplier unit", "Half-hours", "Chargeable MWh", f"Amount ({SYMBOLS[invoice['currency']]})")
    return Grid(headings, rows, totals=(len(units), -1))
