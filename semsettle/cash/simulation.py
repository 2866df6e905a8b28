"""Facility sizing (FASS Recommendations 9.3): seeded errors in cost and demand, run through the waterfall.

Each month's cost and revenue is its expected value times a lognormal factor whose mean is 1. An
error carries into the next month by its persistence. Cost and demand errors are independent.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from semsettle.cash.waterfall import NO_LIMIT, Balances, settle

Paths = NDArray[np.int64]
"""Whole cents, with a row for each month and a column for each path."""


@dataclass(frozen=True)
class Risk:
    cost_volatility: float
    """The standard deviation of a month's cost, as a fraction of its expected value."""
    demand_volatility: float
    persistence: float
    """The correlation between one month's error and the next, in logarithms."""


@dataclass(frozen=True)
class Futures:
    """What is received and what is due on each path."""

    receipts: Paths
    dues: Paths

    def exposure(self, limit: int = NO_LIMIT) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The most that each path draws, and the most that it owes providers."""
        balances = Balances()
        drawn = deferred = np.zeros(self.dues.shape[1], np.int64)
        for receipts, due in zip(self.receipts, self.dues, strict=True):
            balances = settle(balances, receipts, due, limit).closing
            drawn, deferred = np.maximum(drawn, balances.drawn), np.maximum(deferred, balances.deferred)
        return drawn, deferred


def simulate(opening: int, revenues: Sequence[int], costs: Sequence[int], risk: Risk, paths: int, seed: int) -> Futures:
    """Paths around each month's expected revenue and cost.

    `opening` is cash less all that is owed. It enters as a certain month before the first.
    """
    generator = np.random.default_rng(seed)
    revenue = _around(revenues, risk.demand_volatility, risk.persistence, paths, generator)
    cost = _around(costs, risk.cost_volatility, risk.persistence, paths, generator)
    revenue, cost = np.vstack([np.zeros(paths, np.int64), revenue]), np.vstack([np.full(paths, -opening), cost])
    return Futures(revenue + np.maximum(-cost, 0), np.maximum(cost, 0))


def at_confidence(amounts: NDArray[np.int64], percent: Decimal) -> int:
    """The least amount that covers this share of the paths."""
    covered = max(math.ceil(percent * len(amounts) / 100), 1)
    return int(np.partition(amounts, covered - 1)[covered - 1])


def _around(
    expected: Sequence[int], volatility: float, persistence: float, paths: int, generator: np.random.Generator
) -> Paths:
    errors = generator.standard_normal((len(expected), paths))
    for month in range(1, len(expected)):
        errors[month] = persistence * errors[month - 1] + math.sqrt(1 - persistence**2) * errors[month]
    variance = math.log1p(volatility**2)
    factors = np.exp(math.sqrt(variance) * errors - variance / 2)
    amounts: Paths = np.rint(np.array(expected)[:, None] * factors).astype(np.int64)
    return amounts
