"""Documents, payments and write-offs put to each account in order of date.

A day's movements never depend on what is dated later, so one pass serves for any date.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from semsettle.accounts.account import Account, Item, Share
from semsettle.accounts.ledgers import LEDGERS, operator_of

Row = Mapping[str, Any]
_AccountKey = tuple[str, str, str]
"""An operator, a participant and a currency."""


class Movement(NamedTuple):
    """A change to what a participant owes. One with no document is to its money on account."""

    operator: str
    participant_id: str
    currency: str
    step: int
    """Its place among the account's movements."""
    day: date
    kind: str
    reference: str
    amount: Decimal
    net: Decimal
    ledger: str | None = None
    invoice_id: str | None = None
    billed_month: str | None = None
    due_date: date | None = None
    is_assumed_paid: bool = False


@dataclass
class _Day:
    documents: list[Item] = field(default_factory=list)
    payments: list[Row] = field(default_factory=list)
    write_offs: list[Row] = field(default_factory=list)
    falling_due: list[Item] = field(default_factory=list)


def movements(
    documents: Mapping[str, Sequence[Row]],
    payments: Iterable[Row],
    write_offs: Iterable[Row],
    recorded_from: str | None,
) -> Iterator[Movement]:
    """`documents` has each ledger's rows. Those of months before `recorded_from`, or all, are paid when due."""
    by_account: dict[_AccountKey, dict[date, _Day]] = defaultdict(lambda: defaultdict(_Day))
    booked: dict[str, tuple[_AccountKey, date]] = {}
    for ledger in sorted(documents):
        for key, day, row in _booked(documents[ledger]):
            item = _item(ledger, row, is_assumed_paid=recorded_from is None or row["month"] < recorded_from)
            booked[item.invoice_id] = key, day
            by_account[key][day].documents.append(item)
            if item.is_assumed_paid:
                by_account[key][max(day, item.due_date)].falling_due.append(item)
    for row in sorted(payments, key=lambda row: row["payment_id"]):
        key = _account_key(row)
        if not row["operator"] and (named := booked.get(row["invoice_id"])) and named[0][1:] == key[1:]:
            key = named[0]
        by_account[key][row["paid_on"]].payments.append(row)
    for row in sorted(write_offs, key=lambda row: (row["written_off_on"], row["invoice_id"])):
        if named := booked.get(row["invoice_id"]):
            by_account[named[0]][max(named[1], row["written_off_on"])].write_offs.append(row)
    for key in sorted(by_account):
        yield from _account_movements(key, by_account[key])


def _booked(rows: Sequence[Row]) -> list[tuple[_AccountKey, date, Row]]:
    """A ledger's documents in order of issue, each with the day from which it counts.

    That is its date, but no later than that of any correction to it, and not before its month has begun.
    """
    found, earliest = [], dict[tuple[_AccountKey, str], date]()
    for row in sorted(rows, key=lambda row: (row["run_id"], row["invoice_id"]), reverse=True):
        key, month = _account_key(row), row["month"]
        day = earliest[key, month] = min(row["invoice_date"], earliest.get((key, month), date.max))
        found.append((key, max(day, date.fromisoformat(f"{month}-01")), row))
    return found[::-1]


def _account_key(row: Row) -> _AccountKey:
    return operator_of(row), row["participant_id"], row["currency"]


def _item(ledger: str, row: Row, *, is_assumed_paid: bool) -> Item:
    sign = LEDGERS[ledger].sign
    return Item(
        ledger=ledger,
        invoice_id=row["invoice_id"],
        month=row["month"],
        due_date=row["due_date"],
        cancels=row["cancels"],
        is_assumed_paid=is_assumed_paid,
        outstanding=Share(sign * row["gross"], sign * row["net"]),
    )


def _account_movements(key: _AccountKey, days: Mapping[date, _Day]) -> Iterator[Movement]:
    account = Account()
    for day, entries in sorted(days.items()):
        if entries.documents:
            account.book(day, entries.documents)
        # Those that name a document go first, so that no other takes it from them.
        for row in sorted(entries.payments, key=lambda row: row["invoice_id"] is None):
            account.pay(day, row["payment_id"], round(row["amount"], 2), row["invoice_id"])
        for row in entries.write_offs:
            account.write_off(day, row["invoice_id"], round(row["amount"], 2))
        for item in entries.falling_due:
            account.assume_paid(day, item.invoice_id)
    operator, participant_id, currency = key
    for step, (day, kind, reference, of, amount, net) in enumerate(account.changes, start=1):
        movement = Movement(operator, participant_id, currency, step, day, kind, reference, amount, net)
        if of:
            movement = movement._replace(
                ledger=of.ledger,
                invoice_id=of.invoice_id,
                billed_month=of.month,
                due_date=of.due_date,
                is_assumed_paid=of.is_assumed_paid,
            )
        yield movement
