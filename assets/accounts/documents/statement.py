"""A participant's statement of account for a month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from semsettle.accounts.ledgers import HOME_CURRENCY
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.document import Document, addressees, file_name, folder_of
from semsettle.documents.formatting import SYMBOLS, amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Page, Parties, Text, section
from semsettle.documents.source import Row, Source, total
from semsettle.workspace.snapshot import Snapshot

TITLE = "Statement of account"
_ACCOUNT = ("participant_id", "operator", "currency")
_ENTRIES = {
    "document": ("Billed", "Credited"),
    "payment": ("Paid to you", "Received from you"),
    "assumed": ("Taken as paid to you when due", "Taken as paid when due"),
    "write_off": ("Write-off reversed", "Written off"),
}
"""Each kind of movement that changes a balance, as it adds to what is owed and as it takes from it."""


def planned(snapshot: Snapshot) -> Iterator[Document]:
    """An account with no balance and no movement gets none."""
    active = "opening != 0 or invoiced != 0 or paid != 0 or written_off != 0"
    for source, values in addressees(snapshot, ["account_balances"], _ACCOUNT, active):
        participant, operator, currency = values
        path = folder_of(participant) / file_name(f"account-statement-{operator}-{currency}".lower(), source.run)
        title = f"{TITLE}, {formatting.period(source.run.period)} ({currency})"
        account = dict(zip(_ACCOUNT, values, strict=True))
        yield Document(path, title, source.run.id, partial(draw, source, account), participant)


def draw(source: Source, account: Row) -> Page:
    currency, operator = account["currency"], source.operator(HOME_CURRENCY[account["operator"]])
    balances, items = source.rows("account_balances", **account), source.rows("open_items", **account)
    opening, closing, on_account = (total(balances, column) for column in ("opening", "closing", "on_account"))
    overdue = total((item for item in items if item["days_overdue"]), "outstanding")
    body: list[Block] = [
        Parties([("To", source.party(account["participant_id"])), ("From", operator)]),
        *replacement(source, "statement of account"),
        Headline(
            [
                ("Due to you" if closing < 0 else "Owed by you", money(abs(closing), currency)),
                ("Overdue to you" if overdue < 0 else "Overdue", money(abs(overdue), currency)),
                ("As at", formatting.day(source.run.period.span.last)),
            ]
        ),
        *section(
            "Movements",
            "Amounts include VAT. A positive balance is owed by you.",
            _movements(source.rows("allocations", **account), opening, currency),
        ),
        *section("Open items", "", _open_items(items, currency)),
    ]
    if on_account:
        body.append(Text(f"The balance also takes in {money(on_account, currency)} that is on account."))
    heads = (operator.name, TITLE, f"{formatting.period(source.run.period)} · {currency}")
    return page_of(source, Reader.PARTICIPANT, heads, body)


def _movements(movements: Sequence[Row], balance: Decimal, currency: str) -> Grid:
    entries: dict[tuple[str, str, str], Decimal] = defaultdict(Decimal)
    for row in (row for row in movements if row["kind"] in _ENTRIES):
        reference = row["reference"] if row["kind"] == "payment" else row["invoice_id"]
        entries[formatting.day(row["date"]), row["kind"], reference] += row["amount"]
    rows = [("", "Opening balance", "", "", amount(balance))]
    for (day, kind, reference), moved in entries.items():
        balance += moved
        rows.append((day, _ENTRIES[kind][moved < 0], reference, amount(moved), amount(balance)))
    rows.append(("", "Closing balance", "", "", amount(balance)))
    headings = ("Date", "Entry", "Reference", *(f"{word} ({SYMBOLS[currency]})" for word in ("Amount", "Balance")))
    return Grid(headings, rows, words=3, totals=(-1,))


def _open_items(items: Sequence[Row], currency: str) -> Grid:
    rows = [
        (
            item["invoice_id"],
            formatting.period(item["billed_month"]),
            formatting.day(item["due_date"]),
            figure(item["days_overdue"] or None),
            amount(item["invoiced"]),
            amount(item["outstanding"]),
        )
        for item in sorted(items, key=lambda item: item["due_date"])
    ]
    amounts = (f"{word} ({SYMBOLS[currency]})" for word in ("Amount", "Outstanding"))
    return Grid(("Document", "For", "Due", "Days overdue", *amounts), rows, words=3)
