"""The monthly cash waterfall (FASS Recommendations 9.3), in whole cents.

Cash and receipts pay what is due. A shortfall draws on the facility, and only what that cannot
cover is deferred. A surplus repays the facility, then arrears, and the rest is kept.

With 30 in cash, 50 received, 200 due and a limit of 100: 100 is drawn, 180 paid and 20 deferred.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from semsettle.money import split

Cents: TypeAlias = Any
"""A whole number of cents, or an array with one for each simulated path."""
Payee = str | None
"""None stands for the costs that name no payee."""
NO_LIMIT = 2**62


@dataclass(frozen=True)
class Balances:
    cash: Cents = 0
    """Below zero only if refunds to suppliers were more than cash and the facility could cover."""
    drawn: Cents = 0
    deferred: Cents = 0


@dataclass(frozen=True)
class Settled:
    paid: Cents
    """Against the month's own dues."""
    repaid: Cents
    """Against arrears."""
    closing: Balances


@dataclass(frozen=True)
class Share:
    """One payee's part of a month."""

    paid: int
    repaid: int
    outstanding: int


def settle(opening: Balances, receipts: Cents, due: Cents, limit: Cents) -> Settled:
    """One month, for all payees together. A limit cut to below what is drawn only stops further draws."""
    funds = opening.cash + receipts
    shortfall, surplus = np.maximum(due - funds, 0), np.maximum(funds - due, 0)
    draw = np.minimum(shortfall, np.maximum(limit - opening.drawn, 0))
    cut = np.minimum(shortfall - draw, due)
    to_facility = np.minimum(surplus, opening.drawn)
    repaid = np.minimum(surplus - to_facility, opening.deferred)
    paid = due - cut
    closing = Balances(
        cash=funds + draw - paid - to_facility - repaid,
        drawn=opening.drawn + draw - to_facility,
        deferred=opening.deferred + cut - repaid,
    )
    return Settled(paid, repaid, closing)


def share(paid: int, repaid: int, dues: Mapping[Payee, int], arrears: Mapping[Payee, int]) -> dict[Payee, Share]:
    """Share a month's payments pro rata to what is due, and its repayments pro rata to arrears."""
    payees = sorted({*dues, *arrears}, key=lambda payee: payee or "")
    due, owed = ([amounts.get(payee, 0) for payee in payees] for amounts in (dues, arrears))
    payments, repayments = _pro_rata(paid, due), _pro_rata(repaid, owed)
    return {
        payee: Share(payments[n], repayments[n], owed[n] + due[n] - payments[n] - repayments[n])
        for n, payee in enumerate(payees)
    }


def _pro_rata(total: int, weights: list[int]) -> list[int]:
    return split(total, weights) if total else [0] * len(weights)
