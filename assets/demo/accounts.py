"""The demo's accounts: half a year of payments, with one invoice sent again and one supplier in default."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from assets.demo import Demo, auctions, fass, fass_data
from semsettle.calendar import Month

PAYMENTS_FROM, LAST_MONTH = Month(2025, 10), Month(2026, 5)
DEFAULTER = "PT_400004"
SHARE_PAID = {"2026-01": Decimal("0.5"), "2026-02": Decimal(0)}
"""Of the defaulter's invoices for these months. The rest of the first is written off."""
MOVED, MISSENT, TOLD_ON = "PT_400002", "2025-11", date(2026, 1, 14)


def play(demo: Demo) -> None:
    # The auctions were settled before the year's exchange rate was published, and are now documented in sterling.
    [first] = demo.rows("select min(invoice_date) as day from provider_invoices")
    demo.run("providers", str(auctions.MONTH), on=first["day"])
    _send_again(demo)
    documents = demo.rows(
        f"from invoices where month >= '{PAYMENTS_FROM}' and cancels is null"
        " and invoice_id not in (select cancels from cancellations) order by invoice_id"
    )
    half_paid = next(row for row in documents if (row["participant_id"], row["month"]) == (DEFAULTER, min(SHARE_PAID)))
    write_off = {"invoice_id": half_paid["invoice_id"], "written_off_on": LAST_MONTH.span.last, "reference": "DEMO"}
    demo.load(
        "payments",
        parameters=[
            {"name": "payments_recorded_from", "valid_from": PAYMENTS_FROM.span.first, "value": str(PAYMENTS_FROM)}
        ],
        payments=[_payment(row) for row in documents if _paid(row)],
        write_offs=[write_off | {"amount": str(half_paid["gross"] - _paid(half_paid))}],
    )
    demo.run("accounts", f"{PAYMENTS_FROM}..{LAST_MONTH}")
    demo.run("cashflow", f"{PAYMENTS_FROM}..{Month.of(fass.LAST_DAY)}")
    demo.say(f"Accounts: payments recorded from {PAYMENTS_FROM}, as at {LAST_MONTH.span.last}")
    for row in demo.rows(f"from open_items where month = '{LAST_MONTH}' and days_overdue > 0 order by invoice_id"):
        demo.say(
            f"  {row['participant_id']} owes {row['currency']} {row['outstanding']:,} on {row['invoice_id']},"
            f" {row['days_overdue']} days overdue"
        )
    demo.say(f"  Half of {half_paid['invoice_id']} was written off, and the next k-factor recovers it")


def _send_again(demo: Demo) -> None:
    """A supplier has moved, and needs its last invoice at the new address."""
    [moved] = (row for row in fass_data.participants() if row["participant_id"] == MOVED)
    [invoice] = demo.rows(f"select invoice_id from invoices where participant_id = '{MOVED}' and month = '{MISSENT}'")
    demo.load("new-address", participants=[moved | {"address": "20 Example Street"}])
    demo.cancel(invoice["invoice_id"], "Sent to a former address", on=TOLD_ON)
    demo.run("charges", MISSENT, on=TOLD_ON)


def _paid(document: Mapping[str, Any]) -> Decimal:
    share = SHARE_PAID.get(document["month"], 1) if document["participant_id"] == DEFAULTER else 1
    return round(Decimal(document["gross"]) * share, 2)


def _payment(document: Mapping[str, Any]) -> dict[str, object]:
    payment = {column: document[column] for column in ("participant_id", "currency", "invoice_id")}
    reference = f"BANK-{document['invoice_id'][-4:]}"
    return payment | {"payment_id": reference, "paid_on": document["due_date"], "amount": str(_paid(document))}
