"""The accounts in the report: who is overdue and by how long, and every scheme's documents."""

from decimal import Decimal
from typing import Any

from assets.accounts.documents.missing import missing_details
from semsettle.accounts.ledgers import LEDGERS
from semsettle.calendar import Period
from semsettle.documents.formatting import money
from semsettle.errors import counted
from semsettle.journal.records import Pin, Run
from semsettle.report.content import Chapter, Grid, Headline, Invoice, Section, grid
from semsettle.report.runs import participant_names
from semsettle.workspace.snapshot import Snapshot

_AGES = {"1 to 30 days": (1, 30), "31 to 60": (31, 60), "61 to 90": (61, 90), "Over 90": (91, 10**6)}


def sections(snapshot: Snapshot) -> list[Section]:
    found = [_accounts(snapshot, month) for month in snapshot.periods_run("accounts")[-1:]]
    if gaps := missing_details(snapshot):
        lead = (
            "These details were not in participants when the documents were issued, so they have a PDF and no XML. "
            "Load them for the documents to come. To replace one, cancel it and run its month again."
        )
        header = ("Participant", "Lacked", "Documents", "The latest")
        found.append(Section("E-invoices", "Documents with no e-invoice", lead, [Grid("", header, gaps)]))
    return found


def _accounts(snapshot: Snapshot, month: Period) -> Section:
    names, blocks = participant_names(snapshot), []
    owed, owing = (_overdue(snapshot, month, sign) for sign in (1, -1))
    who = {"name": "Participant", "operator": "Operator", "currency": "Currency"}
    aged = who | {"overdue": "Overdue"} | {age: age for age in _AGES} | {"days": "Longest, days"}
    balances = who | {"opening": "Opening", "invoiced": "Invoiced", "paid": "Paid", "written_off": "Written off"}
    balances |= {"closing": "Closing", "run_id": "Run"}
    items = who | {"invoice_id": "Document", "due_date": "Due", "days_overdue": "Days overdue", "outstanding": "Amount"}
    for title, columns, rows, is_folded in (
        ("Overdue to the operators", aged, owed, False),
        ("Overdue from the operators", aged, owing, False),
        ("Balances", balances, snapshot.rows("account_balances", month.span), True),
        ("Open items", items, snapshot.rows("open_items", month.span), True),
    ):
        named = [row | {"name": names.get(row["participant_id"]) or row["participant_id"]} for row in rows]
        blocks += [grid(title, columns, named, folded=is_folded)] if rows else []
    totals: dict[str, Decimal] = {}
    for row in owed:
        totals[row["currency"]] = totals.get(row["currency"], Decimal(0)) + row["overdue"]
    debtors = counted(len({row["participant_id"] for row in owed}), "participant")
    headline = Headline(
        f"Overdue, {month}",
        " + ".join(money(totals[currency], currency) for currency in sorted(totals)) or "Nothing",
        f"{debtors}, by up to {counted(owed[0]['days'], 'day')}" if owed else "Nobody is late",
    )
    lead = f"As at {month.span.last}, with VAT. A positive balance is owed to the operator."
    return Section("Accounts", "Who owes what", lead, blocks, headline)


def _overdue(snapshot: Snapshot, month: Period, sign: int) -> list[dict[str, Any]]:
    """By account, the longest overdue first."""
    ages = "".join(
        f', sum(abs(outstanding)) filter (days_overdue between {first} and {last}) as "{age}"'
        for age, (first, last) in _AGES.items()
    )
    return snapshot.fetch(
        f"select participant_id, operator, currency, sum(abs(outstanding)) as overdue, max(days_overdue) as days{ages}"
        f" from ({snapshot.sql('open_items', snapshot.pin('open_items', month.span))})"
        f" where days_overdue > 0 and sign(outstanding) = {sign} group by all order by days desc, overdue desc, 1, 2, 3"
    )


def invoices(snapshot: Snapshot) -> list[Invoice]:
    return [
        Invoice(
            invoice_id=row["invoice_id"],
            participant_id=row["participant_id"],
            run_id=row["run_id"],
            kind="self-billed " * ledger.is_self_billed + row["document"].replace("_", " "),
            invoice_date=row["invoice_date"],
            due_date=row["due_date"],
            currency=row["currency"],
            net=row["net"],
            gross=row["gross"],
        )
        for ledger in LEDGERS.values()
        for row in snapshot.rows(ledger.table)
    ]


def workings(snapshot: Snapshot, run: Run) -> dict[str, list[Grid]]:
    """Each document from its month's total."""
    billed = {"month_total": "Month's total", "invoiced_before": "Less invoiced before", "net": "Net"}
    billed |= {"vat_pct": "VAT, %", "vat": "VAT", "gross": "With VAT"}
    return {
        row["invoice_id"]: [grid(f"What is billed, {row['currency']}", billed, [row])]
        for table in LEDGERS.keys() & run.tables.keys()
        for row in snapshot.fetch(snapshot.sql(table, Pin(run.period.span, (run.id,))))
    }


CHAPTER = Chapter(15, sections, {"cancellation": "cancellations"}, invoices, workings)
