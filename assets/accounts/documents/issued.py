"""An invoice or a credit note of any scheme, with all that is said about it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from semsettle.accounts.ledgers import HOME_CURRENCY, Ledger, operator_of
from semsettle.documents import formatting
from semsettle.documents.einvoice import Company, EInvoice, Trade
from semsettle.documents.page import Party
from semsettle.documents.source import Row, Source
from semsettle.workspace.snapshot import Snapshot

TITLES = {"invoice": "Invoice", "credit_note": "Credit note"}
_VAT_NOTES = {
    "reverse_charge": "Reverse charge: the recipient of the supply accounts for the VAT.",
    "outside_scope": "This supply is outside the scope of VAT.",
}


@dataclass(frozen=True)
class Issued:
    source: Source
    ledger: Ledger
    row: Row

    @property
    def number(self) -> str:
        return str(self.row["invoice_id"])

    @property
    def title(self) -> str:
        title = TITLES[self.row["document"]]
        return f"Self-billed {title.lower()} {self.number}" if self.ledger.is_self_billed else f"{title} {self.number}"

    @property
    def operator(self) -> Party:
        return self.source.operator(HOME_CURRENCY[operator_of(self.row)])

    @property
    def is_owed_to_operator(self) -> bool:
        return bool(self.ledger.sign * self.row["net"] > 0)

    @cached_property
    def earlier(self) -> list[Row]:
        """The month's documents for the same account that were issued before it."""
        rows = [*self.source.rows(self.ledger.table, earlier=True), *self.source.rows(self.ledger.table)]
        before = [row for row in rows if _account(row) == _account(self.row) and _order(row) < _order(self.row)]
        return sorted(before, key=_order)

    @property
    def corrected(self) -> list[Row]:
        """Release 1.0.0 did not record them, and had no cancellations: each document amended all before it."""
        if self.row["series"] is None:
            return self.earlier
        return [row for row in self.earlier if row["invoice_id"] in (self.row["corrects"] or "").split(", ")]

    @property
    def notes(self) -> list[str]:
        """What the reader must be told, in either form."""
        named = ", ".join(map(dated, self.corrected))
        notes = [
            f"This cancels {named} in full. Reason: {self.row['reason']}" if self.row["cancels"] else "",
            f"This corrects {named}, by the difference only." if named and not self.row["cancels"] else "",
            "Self-billing: the operator issues this document on your behalf." if self.ledger.is_self_billed else "",
            _VAT_NOTES.get(self.row["vat_treatment"], ""),
        ]
        return [note for note in notes if note]

    @property
    def trade(self) -> Trade:
        operator, participant = (
            Company.of(key, self.source.participant(key)) for key in (operator_of(self.row), self.row["participant_id"])
        )
        seller, buyer = (participant, operator) if self.ledger.is_self_billed else (operator, participant)
        return Trade(seller, buyer, self.row["vat_treatment"] or "standard")

    def electronic(self) -> EInvoice:
        row = self.row
        return EInvoice(
            number=self.number,
            is_self_billed=self.ledger.is_self_billed,
            issued_on=row["invoice_date"],
            due_on=row["due_date"],
            period=self.source.run.period.span,
            currency=row["currency"],
            trade=self.trade,
            supply=f"{self.ledger.supply}, {formatting.period(row['month'])}",
            notes=self.notes,
            corrects=[(earlier["invoice_id"], earlier["invoice_date"]) for earlier in self.corrected],
            net=row["net"],
            vat_pct=row["vat_pct"],
            vat=row["vat"],
        )


def all_issued(snapshot: Snapshot, ledger: Ledger) -> Iterator[Issued]:
    sources = {run.id: Source(snapshot, run) for runs in snapshot.issuers(ledger.table).values() for run in runs}
    for row in sorted(snapshot.rows(ledger.table), key=_order):
        yield Issued(sources[row["run_id"]], ledger, row)


def dated(row: Row) -> str:
    return f"{TITLES[row['document']].lower()} {row['invoice_id']} of {formatting.day(row['invoice_date'])}"


def _account(row: Row) -> tuple[str, str, str]:
    return operator_of(row), row["participant_id"], row["currency"]


def _order(row: Row) -> tuple[int, str]:
    return row["run_id"], row["invoice_id"]
