"""The files of every scheme's invoices and credit notes, and the page that they share."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from assets.accounts.documents.issued import Issued, all_issued, dated
from semsettle.accounts.ledgers import Ledger
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of
from semsettle.documents.book import Book
from semsettle.documents.document import Document, folder_of
from semsettle.documents.einvoice import EInvoice
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Facts, Grid, Heading, Headline, Notice, Page, Parties, Text, amounts_grid
from semsettle.documents.source import total
from semsettle.journal.records import Run
from semsettle.workspace.snapshot import Snapshot

_SETTLEMENTS = {"initial": "Initial settlement", "adhoc": "Ad hoc resettlement", "cancellation": "Cancellation"}
_SET_OFF = "This credit is first set against anything that is outstanding for the month. Only the rest is payable."


def invoice_files(
    snapshot: Snapshot, ledger: Ledger, draw: Callable[[Issued], Page], backing: Callable[[Issued], Book] | None = None
) -> Iterator[Document]:
    """Each document's PDF, its e-invoice if the details allow one, and any workbook. A reversal has no lines."""
    for issued in all_issued(snapshot, ledger):
        is_reversal, participant = issued.row["cancels"] is not None, issued.row["participant_id"]
        forms: list[tuple[str, str, Callable[[], Page | Book | EInvoice]]] = [
            (".pdf", "", partial(_reversal if is_reversal else draw, issued))
        ]
        if not issued.trade.missing:
            forms.append((".xml", ", e-invoice", issued.electronic))
        if backing and not is_reversal:
            forms.append((".xlsx", ", backing workbook", partial(backing, issued)))
        title = f"{issued.title}, {formatting.period(issued.row['month'])}"
        for ending, words, form in forms:
            path = folder_of(participant) / f"{issued.number}{ending}"
            yield Document(path, title + words, issued.source.run.id, form, participant, issued.number)


def headed(issued: Issued, title: str, body: Sequence[Block], behind: Sequence[Run] = ()) -> Page:
    """A page from the document's operator to its participant."""
    source, operator = issued.source, issued.operator
    parties = Parties([("To", source.party(issued.row["participant_id"])), ("From", operator)])
    heads = (operator.name, title, f"{issued.ledger.supply} · {formatting.period(issued.row['month'])}")
    return page_of(source, Reader.PARTICIPANT, heads, [parties, *body], behind)


def invoice_page(
    issued: Issued,
    facts: Sequence[tuple[str, str]],
    lines: Grid,
    notices: Sequence[str] = (),
    behind: Sequence[Run] = (),
) -> Page:
    """`lines` lead to the month's total. What was billed before, the VAT and how to pay are added."""
    row, currency = issued.row, issued.row["currency"]
    settlement = _SETTLEMENTS.get(row["run_type"], f"{row['run_type']} resettlement")
    sums = [] if row["cancels"] else [(f"Already billed: {dated(one)}", -one["net"]) for one in issued.earlier]
    if not row["cancels"] and (stated := row["invoiced_before"] - total(issued.earlier, "net")):
        sums.insert(0, ("Already stated, before documents were numbered", -stated))
    sums += [("Net amount", row["net"]), (f"VAT at {figure(row['vat_pct'])}%", row["vat"])]
    sums.append((f"Total ({currency})", row["gross"]))
    blanks = [""] * (len(lines.headings) - 2)
    rows = [*lines.rows, *((label, *blanks, amount(value)) for label, value in sums)]
    body: list[Block] = [
        Headline(
            [
                (_who_pays(issued), money(abs(row["gross"]), currency)),
                ("Date of issue", formatting.day(row["invoice_date"])),
                ("Due date", formatting.day(row["due_date"])),
            ]
        ),
        Facts([("Period", f"{formatting.days_of(issued.source.run.period)} · {settlement}"), *facts]),
        *map(Notice, issued.notes),
        Grid(lines.headings, rows, lines.words, totals=(*lines.totals, -1)),
        *map(Notice, notices),
        Heading("Payment"),
        *([Text(_SET_OFF)] if row["net"] < 0 else []),
        _payment(issued),
    ]
    return headed(issued, issued.title, body, behind)


def summary_page(issued: Issued, statement: str) -> Page:
    """A document whose lines are in a statement."""
    line = _one_line(issued, f"{issued.ledger.supply}, total for the month", "month_total")
    return invoice_page(issued, [("Lines", statement)], line)


def _reversal(issued: Issued) -> Page:
    [cancelled] = issued.corrected
    return invoice_page(issued, [], _one_line(issued, f"Reversal of {dated(cancelled)}", "net"))


def _one_line(issued: Issued, label: str, column: str) -> Grid:
    return amounts_grid("Item", [(label, issued.row[column])], issued.row["currency"], totals=())


def _who_pays(issued: Issued) -> str:
    if issued.ledger.is_self_billed:
        return "Owed by you" if issued.is_owed_to_operator else "Due to you"
    return "Amount due" if issued.is_owed_to_operator else "Credited to you"


def _payment(issued: Issued) -> Facts:
    payee = issued.trade.payee(issued.row["net"])
    iban = " ".join(payee.iban[start : start + 4] for start in range(0, len(payee.iban), 4))
    name = issued.operator.name if issued.is_owed_to_operator else payee.name
    details = [("Payable to", name), ("IBAN", iban), ("BIC", payee.bic), ("Payment reference", issued.number)]
    return Facts([(label, value) for label, value in details if value])
