"""The steps of an invoice from the month's charge to its total: what was billed before, and VAT."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from assets.fass.analysis.received_invoice import Received
from assets.formulas import vat_on


@dataclass(frozen=True)
class Billing:
    """What the supplier itself knows."""

    vat_pct: Decimal
    billed_before: Decimal | None
    """The net of the month's earlier documents, or None if it gave none."""


class Step(NamedTuple):
    figure: str
    invoiced: Decimal
    expected: Decimal


def steps(received: Received, own: Billing) -> Iterator[Step]:
    """Each figure that the invoice states. It is worked from those above it, so that one slip shows once."""
    stated = received.figures
    before = stated.get("invoiced_before", own.billed_before or Decimal(0))
    net = stated.get("net", received.month_total - before)
    vat = vat_on(net, own.vat_pct)
    expected = {
        "invoiced_before": own.billed_before,
        "net": received.month_total - before,
        "vat_pct": own.vat_pct,
        "vat": vat,
        "gross": net + stated.get("vat", vat),
    }
    for figure, value in expected.items():
        if figure in stated and value is not None:
            yield Step(figure, stated[figure], value)


def unchecked(received: Received, own: Billing, currency: str) -> Iterator[str]:
    """What the supplier might take to have been checked, and was not."""
    stated = received.figures
    if own.billed_before is None and (before := received.month_total - received.net):
        yield (
            f"The invoice takes {currency} {before:,} as already billed for the month. "
            "To check that, give --earlier or --billed-before."
        )
    if own.billed_before is not None and not stated.keys() & {"invoiced_before", "net", "vat", "gross"}:
        yield "The invoice does not say what was already billed, so that was not checked."
