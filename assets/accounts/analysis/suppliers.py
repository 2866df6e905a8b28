"""What has become of suppliers' invoices, from all that is now in force."""

from collections import defaultdict
from decimal import Decimal

from assets.accounts.parameters import RECORDED_FROM
from semsettle.accounts.allocation import Movement, movements
from semsettle.accounts.ledgers import LEDGERS, SUPPLIERS
from semsettle.workspace.snapshot import Snapshot


def supplier_movements(snapshot: Snapshot) -> list[Movement]:
    documents = {table: snapshot.rows(table) for table in LEDGERS}
    played = movements(documents, snapshot.rows("payments"), snapshot.rows("write_offs"), snapshot.value(RECORDED_FROM))
    return [movement for movement in played if movement.ledger == SUPPLIERS.table]


def revenue(snapshot: Snapshot) -> dict[tuple[str | None, str], Decimal]:
    """By month and currency, what suppliers have paid or still owe, net of VAT. Any other is nil."""
    sums: dict[tuple[str | None, str], Decimal] = defaultdict(lambda: Decimal("0.00"))
    for movement in supplier_movements(snapshot):
        if movement.kind in ("document", "write_off"):
            sums[movement.billed_month, movement.currency] += movement.net
    return sums
