"""One participant's account with one operator in one currency. A positive amount is owed to the operator."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from semsettle.money import rounded

NIL = Decimal(0)


@dataclass
class Share:
    """A part of a document's amount, with VAT and without."""

    gross: Decimal = NIL
    net: Decimal = NIL

    def give(self, gross: Decimal, to: "Share") -> Decimal:
        """Move an amount, and return the net part that goes with it. The last of a share takes all its net."""
        net = rounded(Fraction(gross) * Fraction(self.net) / Fraction(self.gross), 2)
        self.gross, self.net, to.gross, to.net = self.gross - gross, self.net - net, to.gross + gross, to.net + net
        return net


@dataclass(eq=False)
class Item:
    """A document, and what has become of its amount."""

    ledger: str
    invoice_id: str
    month: str
    due_date: date
    cancels: str | None
    is_assumed_paid: bool
    outstanding: Share
    written_off: Share = field(default_factory=Share)
    paid: Share = field(default_factory=Share)
    assumed: Share = field(default_factory=Share)

    def closed_by(self, kind: str) -> Share:
        """The share that changes of a kind add to. An offset is never undone, so none is kept for it."""
        shares = {"payment": self.paid, "applied": self.paid, "assumed": self.assumed, "write_off": self.written_off}
        return Share() if kind == "offset" else shares[kind]


class Change(NamedTuple):
    """A change to what is outstanding on a document or, with no item, to the money on account."""

    day: date
    kind: str
    """document, payment, applied, assumed, offset or write_off."""
    reference: str
    item: Item | None
    amount: Decimal
    net: Decimal


class Account:
    """Call its methods in order of date. `changes` then holds all that happened."""

    def __init__(self) -> None:
        self.changes: list[Change] = []
        self._items: dict[str, Item] = {}
        self._by_month: dict[tuple[str, str], list[Item]] = defaultdict(list)
        self._unsettled: list[Item] = []
        self._on_account = NIL
        self._earmarked: dict[str, Decimal] = defaultdict(Decimal)
        """Money for documents that are not booked yet."""

    def book(self, day: date, items: Sequence[Item]) -> None:
        """Enter a day's documents. Each is set against those of its month, and then takes any money on account."""
        for item in items:
            share, same_month = item.outstanding, self._by_month[item.ledger, item.month]
            self.changes.append(Change(day, "document", item.invoice_id, item, share.gross, share.net))
            self._set_against(day, item, same_month)
            same_month.append(item)
            self._items[item.invoice_id] = item
            self._unsettled.append(item)
        for item in items:
            self._on_account += self._apply(day, self._earmarked.pop(item.invoice_id, NIL), [item])
        self._on_account = self._apply(day, self._on_account, self._oldest_due())

    def pay(self, day: date, payment_id: str, amount: Decimal, invoice_id: str | None) -> None:
        """Enter a payment: to the document that it names, then to the oldest due, and then to what was written off."""
        named, first_change = self._items.get(invoice_id or ""), len(self.changes)
        if invoice_id and not named:
            self._earmarked[invoice_id] += amount
            self.changes.append(Change(day, "payment", payment_id, None, -amount, NIL))
            return
        if named:
            amount = self._pay_named(day, payment_id, amount, named)
        amount -= self._net_on_account(day, payment_id, amount)
        open_items = sorted(self._oldest_due(), key=lambda item: not named or item.month != named.month)
        for item in open_items:
            amount -= self._close(day, "payment", payment_id, item, amount)
        for item in self._items.values() if amount else ():
            amount -= self._replace(day, payment_id, item, amount, was="write_off", now="payment")
        if amount:
            self._on_account += amount
            self.changes.append(Change(day, "payment", payment_id, None, -amount, NIL))
        self._on_account = self._apply(day, self._on_account, self._oldest_due())
        self._clear_if_nil(day, [change.item for change in self.changes[first_change:] if change.item])

    def write_off(self, day: date, invoice_id: str, amount: Decimal) -> None:
        """Give up an amount, or as much of it as is outstanding or was only assumed to be paid."""
        item = self._items[invoice_id]
        amount = amount.copy_sign(item.outstanding.gross + item.assumed.gross)
        amount -= self._close(day, "write_off", invoice_id, item, amount)
        self._replace(day, invoice_id, item, amount, was="assumed", now="write_off")

    def assume_paid(self, day: date, invoice_id: str) -> None:
        item = self._items[invoice_id]
        self._close(day, "assumed", invoice_id, item, item.outstanding.gross)

    def _set_against(self, day: date, item: Item, same_month: Sequence[Item]) -> None:
        """A reversal undoes no write-off but its own document's, and the reissue takes the reversal back first."""
        share = item.outstanding
        for one in (one for one in same_month if one.cancels and not item.cancels):
            self._offset(day, item, one, -share.gross)
        corrected = [one for one in same_month if item.cancels in (None, one.invoice_id)]
        for one in corrected:
            if amount := self._reopen(day, "write_off", item.invoice_id, one, -share.gross):
                self._offset(day, item, one, amount)
        for one in (*corrected, *same_month):
            self._offset(day, item, one, -share.gross)

    def _pay_named(self, day: date, payment_id: str, amount: Decimal, item: Item) -> Decimal:
        """Returns what is left of the payment."""
        amount -= self._close(day, "payment", payment_id, item, amount)
        amount -= self._replace(day, payment_id, item, amount, was="assumed", now="payment")
        amount -= self._replace(day, payment_id, item, amount, was="write_off", now="payment")
        # Money that goes the other way returns an overpayment, or else undoes what was paid.
        amount -= self._net_on_account(day, payment_id, amount)
        if undone := self._reopen(day, "payment", payment_id, item, -amount):
            for other in self._by_month[item.ledger, item.month]:
                self._offset(day, other, item, item.outstanding.gross)
        return amount + undone

    def _net_on_account(self, day: date, payment_id: str, amount: Decimal) -> Decimal:
        if taken := _within(amount, Share(-self._on_account)):
            self._on_account += taken
            self.changes.append(Change(day, "payment", payment_id, None, -taken, NIL))
        return taken

    def _apply(self, day: date, money: Decimal, items: Iterable[Item]) -> Decimal:
        """Put money that was on account to documents, and return what is left."""
        for item in items if money else ():
            if taken := self._close(day, "applied", item.invoice_id, item, money):
                self.changes.append(Change(day, "applied", item.invoice_id, None, taken, NIL))
                money -= taken
        return money

    def _clear_if_nil(self, day: date, paid: Sequence[Item]) -> None:
        """A payment that deducts some other document leaves due items that add up to nothing. Those are cleared."""
        until = max([day, *(item.due_date for item in paid)])
        for ledger in [*sorted({item.ledger for item in paid}), None] if paid else ():
            due = [item for item in self._oldest_due() if ledger in (None, item.ledger) and item.due_date <= until]
            if not sum(item.outstanding.gross for item in due):
                for credit in due:
                    for item in due:
                        self._offset(day, credit, item, -credit.outstanding.gross)

    def _oldest_due(self) -> list[Item]:
        """The open documents that a payment may go to without naming them."""
        self._unsettled = [item for item in self._unsettled if item.outstanding.gross]
        return sorted((item for item in self._unsettled if not item.is_assumed_paid), key=lambda item: item.due_date)

    def _replace(self, day: date, reference: str, item: Item, most: Decimal, *, was: str, now: str) -> Decimal:
        """Close an amount in another way than it was closed, as when a debt that was written off is paid."""
        return self._close(day, now, reference, item, self._reopen(day, was, reference, item, most))

    def _offset(self, day: date, credit: Item, item: Item, most: Decimal) -> None:
        if amount := _within(_within(most, item.outstanding), Share(-credit.outstanding.gross)):
            self._close(day, "offset", credit.invoice_id, item, amount)
            self._close(day, "offset", credit.invoice_id, credit, -amount)

    def _close(self, day: date, kind: str, reference: str, item: Item, most: Decimal) -> Decimal:
        if amount := _within(most, item.outstanding):
            net = item.outstanding.give(amount, item.closed_by(kind))
            self.changes.append(Change(day, kind, reference, item, -amount, -net))
        return amount

    def _reopen(self, day: date, kind: str, reference: str, item: Item, most: Decimal) -> Decimal:
        if amount := _within(most, share := item.closed_by(kind)):
            self.changes.append(Change(day, kind, reference, item, amount, share.give(amount, item.outstanding)))
            if item not in self._unsettled:
                self._unsettled.append(item)
        return amount


def _within(amount: Decimal, share: Share) -> Decimal:
    """As much of an amount as a share holds, and nothing if their signs differ."""
    return min(amount, share.gross, key=abs) if amount * share.gross > 0 else NIL
