"""What has become of suppliers' invoices, from all that is now in force."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from assets.accounts.parameters import RECORDED_FROM
from semsettle.accounts.allocation import Movement, movements
from semsettle.accounts.ledgers import LEDGERS, SUPPLIERS
from semsettle.workspace.snapshot import Snapshot


def supplier_movements(snapshot: Snapshot) -> list[Movement]:
    documents = {table: snapshot.rows(table) for table in LEDGERS}
    moved = movements(documents, snapshot.rows("payments"), snapshot.rows("write_offs"), snapshot.value(RECORDED_FROM))
    return [movement for movement in moved if movement.ledger == SUPPLIERS.table]


def revenue(moved: Iterable[Movement]) -> dict[tuple[str | None, str], Decimal]:
    """By month and currency, what suppliers have paid or still owe, net of VAT. Any other is nil.

    The model `month_actuals` has the same rule, but is sealed only with a tariff or a review, and as at its date.
    """
    sums: dict[tuple[str | None, str], Decimal] = defaultdict(lambda: Decimal("0.00"))
    for movement in moved:
        if movement.kind in ("document", "write_off"):
            sums[movement.billed_month, movement.currency] += movement.net
    return sums
