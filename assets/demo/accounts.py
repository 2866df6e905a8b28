"""The demo's accounts: the bank's payments, with one invoice sent again and one supplier that has fallen behind."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from assets.demo import Demo, companies, through
from assets.demo.companies import GRANITE, ROWAN
from semsettle.accounts.ledgers import LEDGERS
from semsettle.calendar import as_of

Row = Mapping[str, Any]


def play(demo: Demo) -> None:
    _send_again(demo)
    when, payments = demo.timeline, []
    for table, ledger in LEDGERS.items():
        for document in demo.rows(
            f"from {table} where month >= '{when.recent[0]}' and due_date <= '{when.today}' and cancels is null"
            " and invoice_id not in (select cancels from cancellations) order by invoice_id"
        ):
            if share := _share_paid(document, str(when.recent[0])):
                payments.append(_payment(document, round(document["gross"] * ledger.sign * share, 2)))
    demo.load("bank", payments=payments)
    demo.run("accounts", through(demo.due("accounts")))


def finish(demo: Demo) -> None:
    months = demo.workspace.snapshot().periods_run("accounts")
    demo.say(f"Accounts: every scheme's documents and the bank's payments, in {through(months)}")
    for debt in demo.rows(
        "select participant_id, currency, sum(outstanding) as owed, max(days_overdue) as days from open_items"
        f" where month = '{months[-1]}' and days_overdue > 0 group by all"
    ):
        demo.point_out(
            f"{companies.SUPPLIERS[debt['participant_id']]} has stopped paying. On {months[-1].span.last} it had "
            f"{debt['currency']} {debt['owed']:,} overdue, for up to {debt['days']} days.",
            f"credit-cover --date {demo.timeline.today}",
        )


def _send_again(demo: Demo) -> None:
    """A supplier has moved, and needs its last invoice at the new address."""
    month = demo.timeline.months[-1]
    [moved] = (row for row in companies.participants() if row["participant_id"] == GRANITE)
    [invoice] = demo.rows(f"select invoice_id from invoices where participant_id = '{GRANITE}' and month = '{month}'")
    demo.load("new-address", participants=[moved | {"address": "20 Example Street"}])
    with as_of(demo.timeline.last_invoiced_on):
        demo.cancel(invoice["invoice_id"], "Sent to a former address")
        demo.run("charges", str(month))


def _share_paid(document: Row, first_month: str) -> Decimal:
    """One supplier pays half of its first recorded invoice, and then nothing."""
    if document["participant_id"] != ROWAN:
        return Decimal(1)
    return Decimal("0.5" if document["month"] == first_month else 0)


def _payment(document: Row, amount: Decimal) -> dict[str, object]:
    payment = {column: document[column] for column in ("participant_id", "currency", "invoice_id")}
    reference = f"BANK-{document['invoice_id'].replace('-0000', '')}"
    return {"payment_id": reference, **payment, "paid_on": document["due_date"], "amount": str(amount)}
