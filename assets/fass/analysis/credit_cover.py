"""Credit cover required against posted (FASS Recommendations 10.4), beside what is owed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from assets.accounts.analysis.suppliers import supplier_movements
from assets.fass.parameters import COVER_INVOICES, COVER_MONTHS, VAT_RATES
from assets.formulas import vat_on
from semsettle.accounts.allocation import Movement
from semsettle.calendar import ALL_TIME, Span, parse_period
from semsettle.workspace.snapshot import Snapshot

_NIL = Decimal("0.00")
Supplier = tuple[str, str]
"""A participant and a currency."""
ByMonth = dict[Supplier, dict[str, Decimal]]


class Cover(NamedTuple):
    participant_id: str
    currency: str
    months: str | None
    required: Decimal
    posted: Decimal
    shortfall: Decimal
    outstanding: Decimal
    overdue: Decimal
    basis: str | None
    """Whose history was assessed: that of its `invoices`, or of its `units`."""


def credit_cover(snapshot: Snapshot, day: date) -> list[Cover]:
    """Each supplier's highest months, counted back from the latest month invoiced by `day`, against its cover."""
    moved = [movement for movement in supplier_movements(snapshot) if movement.day <= day]
    count, recent = snapshot.value(COVER_INVOICES, day), _recent_months(moved, snapshot.value(COVER_MONTHS, day))
    billed, of_units, posted = _billed(moved, recent), _units_history(snapshot, day, recent), _posted(snapshot, day)
    debts, covers = _debts(moved), []
    for supplier in sorted({*billed, *of_units, *posted, *debts}):
        is_new = len(billed.get(supplier, ())) < count and supplier in of_units
        history = (of_units if is_new else billed).get(supplier, {})
        highest = sorted(history, key=lambda month: (-history[month], month))[:count]
        required, owed = sum((max(history[month], _NIL) for month in highest), _NIL), debts.get(supplier, [])
        covers.append(
            Cover(
                participant_id=supplier[0],
                currency=supplier[1],
                months=" ".join(sorted(highest)) or None,
                required=required,
                posted=posted.get(supplier, _NIL),
                shortfall=max(required - posted.get(supplier, _NIL), _NIL),
                outstanding=sum((amount for _, amount in owed), _NIL),
                overdue=sum((amount for due_date, amount in owed if due_date < day and amount > 0), _NIL),
                basis=("units" if is_new else "invoices") if history else None,
            )
        )
    return covers


def _recent_months(moved: Iterable[Movement], count: int) -> set[str]:
    latest = max((str(movement.billed_month) for movement in moved), default=None)
    return {str(parse_period(latest).shift(-back)) for back in range(count)} if latest else set()


def _billed(moved: Iterable[Movement], months: set[str]) -> ByMonth:
    billed: ByMonth = defaultdict(lambda: defaultdict(Decimal))
    for one in (movement for movement in moved if movement.kind == "document" and movement.billed_month in months):
        billed[one.participant_id, one.currency][str(one.billed_month)] += one.amount
    return billed


def _units_history(snapshot: Snapshot, day: date, months: set[str]) -> ByMonth:
    """What the units that each supplier holds on a day were charged, with VAT, whoever held them."""
    charges = snapshot.sql("unit_charges", snapshot.pin("unit_charges", ALL_TIME, day))
    units = snapshot.sql("units", snapshot.pin("units", Span(day, day)))
    history: ByMonth = defaultdict(dict)
    for row in snapshot.fetch(
        f"select units.participant_id, currency, month, sum(amount) as amount from ({units}) as units"
        f" join ({charges}) using (unit_id) where kind = 'supplier' group by all"
    ):
        if row["month"] in months:
            vat_pct = snapshot.value(VAT_RATES[row["currency"]], parse_period(row["month"]).span.last)
            gross = row["amount"] + vat_on(row["amount"], vat_pct)
            history[row["participant_id"], row["currency"]][row["month"]] = gross
    return history


def _posted(snapshot: Snapshot, day: date) -> Mapping[Supplier, Decimal]:
    rows = sorted(snapshot.rows("credit_cover", Span(ALL_TIME.first, day)), key=lambda row: row["valid_from"])
    return {(row["participant_id"], row["currency"]): row["posted"] for row in rows}


def _debts(moved: Iterable[Movement]) -> dict[Supplier, list[tuple[date, Decimal]]]:
    """The due date and the outstanding amount of each open document."""
    outstanding: dict[tuple[Supplier, str | None, date | None], Decimal] = defaultdict(Decimal)
    for one in moved:
        outstanding[(one.participant_id, one.currency), one.invoice_id, one.due_date] += one.amount
    debts = defaultdict(list)
    for (supplier, _, due_date), amount in outstanding.items():
        if due_date and amount:
            debts[supplier].append((due_date, amount))
    return debts
