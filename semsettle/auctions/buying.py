"""The cheapest purchase that meets an auction's needs, for many auctions at once."""

from collections.abc import Callable

import numpy as np

from semsettle.auctions.classes import COUNTS, REQUIREMENTS, Flags, Whole, ranking_cost
from semsettle.auctions.merit import MeritOrders

_IE, _NI, _TOTAL = (REQUIREMENTS.index((zone, "any")) for zone in ("IE", "NI", "ALL"))
_DYNAMIC = REQUIREMENTS.index(("ALL", "dynamic"))
_STATIC = COUNTS[_TOTAL] - COUNTS[_DYNAMIC]


def buy(orders: MeritOrders, needs: Whole) -> tuple[Whole, Flags]:
    """Each auction's purchase, and whether it had to be searched for.

    Leave aside the all-island dynamic minimum, and each requirement lies wholly inside or outside every other. It is
    then best to meet them from the inside out, each with the cheapest kW that are left.
    """
    purchase = np.zeros_like(orders.supply)
    for requirement, counts in enumerate(COUNTS):
        if requirement != _DYNAMIC:
            purchase = _top_up(orders, purchase, counts, needs[:, requirement])
    is_short = purchase @ COUNTS[_DYNAMIC] < needs[:, _DYNAMIC]
    if is_short.any():
        purchase[is_short] = _meet_dynamic(orders, purchase, needs, is_short)
    return purchase, is_short


def _top_up(orders: MeritOrders, purchase: Whole, counts: Whole, need: Whole) -> Whole:
    """Add the cheapest kW that count towards a need, until it is met."""
    short = np.flatnonzero(purchase @ counts < need)
    if not len(short):
        return purchase
    held, need, purchase = purchase[short], need[short], purchase.copy()

    def up_to(position: Whole) -> Whole:
        return np.asarray(np.maximum(held, orders.offered_before(position, short) * counts))

    # Find the step that reaches the need, and take from it what is lacking.
    starts = orders.starts[short]
    step = _first(starts, starts + orders.width - 1, lambda position: up_to(position + 1) @ counts >= need)
    purchase[short] = bought = up_to(step)
    purchase[short, orders.kind.take(step)] += need - bought @ counts
    return purchase


def _meet_dynamic(orders: MeritOrders, purchase: Whole, needs: Whole, is_short: Flags) -> Whole:
    """The best purchases of the auctions that are short of dynamic reserve.

    Each buys exactly its dynamic minimum, and no less of it in either zone than before. How much of that is in IE
    decides all the rest, and the cost first falls and then rises with it.
    """
    auctions, static = np.flatnonzero(is_short), (needs[:, _TOTAL] - needs[:, _DYNAMIC]) * is_short
    cheapest_static = _top_up(orders, np.zeros_like(purchase), _STATIC, static)
    cheapest_ie, static = cheapest_static[auctions] @ COUNTS[_IE], static[auctions]
    ie, ni, dynamic = needs[auctions][:, [_IE, _NI, _DYNAMIC]].T

    def with_ie(ie_dynamic: Whole) -> Whole:
        """The purchase whose static kW are as near to the cheapest as the zones' minimums allow."""
        ni_dynamic = dynamic - ie_dynamic
        ie_lacks, ni_lacks = np.maximum(ie - ie_dynamic, 0), np.maximum(ni - ni_dynamic, 0)
        ie_static = np.maximum(ie_lacks, np.minimum(cheapest_ie, static - ni_lacks))
        return np.array([ie_dynamic, ni_dynamic, ie_static, np.maximum(ni_lacks, static - ie_static)]).T

    def next_costs_more(ie_dynamic: Whole) -> Flags:
        now, then = with_ie(ie_dynamic), with_ie(ie_dynamic + 1)
        costs = ranking_cost(orders.price_at(orders.step_at(np.minimum(now, then), auctions)))
        return np.asarray(((then - now) * costs).sum(axis=1) > 0)

    (ie_held, ni_held, *_), (ie_supply, ni_supply, *_) = purchase[auctions].T, orders.supply[auctions].T
    least, most = np.maximum(ie_held, dynamic - ni_supply), np.minimum(ie_supply, dynamic - ni_held)
    return with_ie(_first(least, most, next_costs_more))


def _first(low: Whole, high: Whole, holds: Callable[[Whole], Flags]) -> Whole:
    """By bisection, the first number from each `low` for which something holds, or else `high`."""
    while (low < high).any():
        middle = (low + high) >> 1
        is_reached = holds(middle) | (middle == high)
        low, high = np.where(is_reached, low, middle + 1), np.where(is_reached, middle, high)
    return low
