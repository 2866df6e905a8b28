"""What other stages read in order to issue documents, or to follow the money."""

from semsettle.accounts.ledgers import GENERATORS, PROVIDERS, SUPPLIERS, Ledger
from semsettle.stages import EVERYTHING, Input

ALLOCATION = ("semsettle.accounts", "semsettle.money")
"""The library behind the model `movements`."""


def issuing_inputs(ledger: Ledger) -> tuple[Input, ...]:
    """What the macro `documents` reads. A cancellation calls for a new run, and the run's own documents do not."""
    return Input(ledger.table, stales=False), Input("cancellations", concerns=f"ledger = '{ledger.table}'")


def receipt_inputs() -> tuple[Input, ...]:
    """What `movements` reads, for a stage that asks what suppliers have paid."""
    return _money_inputs(Input("payments", EVERYTHING, dated=True), "payments")


def revenue_inputs() -> tuple[Input, ...]:
    """What `movements` reads, for a stage that asks what suppliers have paid or still owe."""
    defaulters = "select participant_id from {invoices} join {write_offs} using (invoice_id)"
    recoveries = f"participant_id in ({defaulters})"
    return _money_inputs(
        Input("payments", EVERYTHING, dated=True, concerns=recoveries, only_with="write_offs"), "write_offs"
    )


def _money_inputs(payments: Input, cause: str) -> tuple[Input, ...]:
    # A payment that names no document may go to one of another scheme.
    shared = (
        f"participant_id in (select participant_id from {{payments}} where invoice_id is null and {payments.concerns})"
    )
    return (
        Input(SUPPLIERS.table, EVERYTHING, dated=True),
        payments,
        Input("write_offs", EVERYTHING, dated=True),
        *(
            Input(other.table, EVERYTHING, dated=True, concerns=shared, optional=True, only_with=cause)
            for other in (PROVIDERS, GENERATORS)
        ),
    )
