"""What a month's statement says is due: the total now, less what was documented before."""

from dataclasses import dataclass
from decimal import Decimal

from assets.accounts.documents.issued import dated
from semsettle.accounts.ledgers import OPERATORS, Ledger
from semsettle.documents.formatting import money
from semsettle.documents.page import Block, Notice, Text, amounts_grid, section
from semsettle.documents.source import Source, total


@dataclass(frozen=True)
class Difference:
    headline: tuple[str, str]
    blocks: list[Block]


def difference(
    source: Source, ledger: Ledger, participant: str, home_currency: str, month_total: Decimal, currency: str
) -> Difference:
    """`home_currency` is that of the operator's jurisdiction, and `currency` that of the total."""
    if ledger.table not in source.run.tables:  # The run is older than the ledger.
        return Difference(("Total for the month, before VAT", money(month_total, currency)), [])
    issued = source.rows(ledger.table, participant_id=participant, operator=OPERATORS[home_currency][0])
    due = total((row for row in issued if row["currency"] == currency), "net")
    lines = [("Total for the month", month_total), ("Documented before", due - month_total), ("Difference", due)]
    grid = amounts_grid("Before VAT", lines, currency)
    named = "; ".join(f"{dated(row)}, for {money(row['gross'], row['currency'])} with VAT" for row in issued)
    words = Text(f"This statement is not an invoice. See {named}." if issued else "No new document is needed.")
    is_owed = ledger.sign * due > 0 if due else not ledger.is_self_billed
    label = "Owed by you, before VAT" if is_owed else "Due to you, before VAT"
    redenominated = [
        Notice(
            f"The month was documented before as {money(row['invoiced_before'], row['currency'])}, which "
            f"{row['invoice_id']} takes back. Whatever of that has been paid must be returned, or deducted from this."
        )
        for row in issued
        if row["currency"] != currency
    ]
    return Difference(
        (label, money(abs(due), currency)), [*redenominated, *section("What is due now", "", grid), words]
    )
