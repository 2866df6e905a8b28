"""The tables of documents, and the operators that issue them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Ledger:
    table: str
    stage: str
    sign: int
    """1 if a positive amount is owed to the operator, and -1 if by it."""
    supply: str
    """What its documents are for."""

    @property
    def is_self_billed(self) -> bool:
        return self.sign < 0


SUPPLIERS = Ledger("invoices", "charges", 1, "System Services Supplier Charge (FASS charge)")
PROVIDERS = Ledger("provider_invoices", "providers", -1, "Reserve services")
GENERATORS = Ledger("generator_invoices", "generators", 1, "Other System Charges")
LEDGERS = {ledger.table: ledger for ledger in (SUPPLIERS, PROVIDERS, GENERATORS)}

OPERATORS = {"EUR": ("EIRGRID", "EirGrid"), "GBP": ("SONI", "SONI")}
"""By its jurisdiction's currency, each operator's `participant_id` and its usual name."""
JURISDICTIONS = {"EUR": "IE", "GBP": "NI"}
"""Where each currency is billed."""
HOME_CURRENCY = {operator: currency for currency, (operator, _) in OPERATORS.items()}


def operator_of(row: Mapping[str, Any]) -> str:
    """The operator that a document or a payment names, or else that of its currency."""
    return str(row["operator"] or OPERATORS[row["currency"]][0])
