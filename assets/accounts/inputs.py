"""What other stages read in order to issue documents, or to follow the money."""

from collections.abc import Iterator
from dataclasses import replace

from assets.accounts.parameters import RECORDED_FROM
from semsettle.accounts.ledgers import GENERATORS, PROVIDERS, SUPPLIERS, Ledger
from semsettle.stages import EVERYTHING, Input

ALLOCATION = ("semsettle.accounts", "semsettle.money")
"""The library behind the model `movements`."""
_SUPPLIERS, _PAYMENTS, _WRITE_OFFS = (
    Input(table, EVERYTHING, dated=True) for table in (SUPPLIERS.table, "payments", "write_offs")
)


def issuing_inputs(ledger: Ledger) -> tuple[Input, ...]:
    """What the macro `documents` reads. A cancellation calls for a new run, and the run's own documents do not."""
    return Input(ledger.table, stales=False), Input("cancellations", concerns=f"ledger = '{ledger.table}'")


def receipt_inputs() -> tuple[Input, ...]:
    """What `movements` reads, for a stage that asks what suppliers have paid."""
    return _SUPPLIERS, _PAYMENTS, _WRITE_OFFS, *_other_ledgers(_PAYMENTS, only_with="payments")


def revenue_inputs() -> tuple[Input, ...]:
    """What `movements` reads, for a stage that asks what suppliers have paid or still owe."""
    defaulters = "participant_id in (select participant_id from {invoices} join {write_offs} using (invoice_id))"
    recoveries = replace(_PAYMENTS, concerns=defaulters, only_with="write_offs")
    write_offs = replace(_WRITE_OFFS, parameters=(RECORDED_FROM.name,))
    return _SUPPLIERS, recoveries, write_offs, *_other_ledgers(recoveries, only_with="write_offs")


def _other_ledgers(payments: Input, only_with: str) -> Iterator[Input]:
    """A payment may go to a document of another scheme."""
    payers = f"participant_id in (select participant_id from {{payments}} where {payments.concerns})"
    suppliers = "participant_id in (select participant_id from {invoices})"
    for ledger in (PROVIDERS, GENERATORS):
        yield replace(
            _SUPPLIERS, table=ledger.table, concerns=f"{payers} and {suppliers}", optional=True, only_with=only_with
        )
