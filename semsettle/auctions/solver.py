"""HiGHS, for the auctions in which a dynamic minimum and a jurisdiction's minimum pull on the same offers."""

import highspy
import numpy as np

from semsettle.auctions.classes import CLASSES, COUNTS, REQUIREMENTS, Whole, ranking_cost
from semsettle.auctions.merit import MeritOrders, positions

_BATCH = 16
"""Auctions are so small that a call costs more than its solving, so several share one linear programme."""
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "simplex_scale_strategy": 0,
    "dual_feasibility_tolerance": 1e-10,
}


def solve(orders: MeritOrders, needs: Whole, auctions: Whole) -> Whole:
    """The purchases of the given auctions. They come from floating point, so the caller must prove them."""
    highs = highspy.Highs()
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    batches = np.array_split(auctions, -(-len(auctions) // _BATCH))
    return np.concatenate([_solve_batch(highs, orders, needs[batch], batch) for batch in batches])


def _solve_batch(highs: highspy.Highs, orders: MeritOrders, needs: Whole, auctions: Whole) -> Whole:
    counts = orders.starts[auctions + 1] - orders.starts[auctions]
    steps = positions(orders.starts[auctions], counts)
    block = np.repeat(np.arange(len(auctions)), counts)
    # No class sells more than the largest requirement that it counts towards, so dearer steps are left out.
    reach, kind = orders.base[auctions] + (needs[:, :, None] * COUNTS).max(axis=1), orders.kind[steps]
    is_near = orders.before[kind, steps] < reach[block, kind]
    steps, block, kind = steps[is_near], block[is_near], kind[is_near]
    price = orders.price[steps]
    # Floats stay exact, and within the solver's range, on prices in their own tick and scaled by a power of two.
    tick = np.gcd.reduceat(price, np.searchsorted(block, np.arange(len(auctions)))).clip(1)
    cost = ranking_cost(price // tick[block], kind)
    scale = 2.0 ** -min(max(int(cost.max()).bit_length() - 20, 0), 30)
    column, requirement = np.nonzero(COUNTS.T.astype(bool)[kind])
    index = block[column] * len(REQUIREMENTS) + requirement
    entries = COUNTS.sum(axis=0)[kind]
    # The binding takes no keywords.
    highs.passModel(
        len(steps),  # columns
        needs.size,  # rows
        len(index),  # entries of the matrix
        highspy.MatrixFormat.kColwise,
        highspy.ObjSense.kMinimize,
        0.0,  # constant cost
        cost * scale,
        np.zeros(len(steps)),  # the least of each step
        orders.size[steps].astype(float),  # and the most
        needs.ravel().astype(float),  # the least towards each requirement
        np.full(needs.size, highspy.kHighsInf),  # and the most
        (np.cumsum(entries) - entries).astype(np.int32),  # where each column's entries start
        index.astype(np.int32),  # their rows
        np.ones(len(index)),  # their values
        np.zeros(len(steps), np.int32),  # no column is an integer
    )
    highs.run()
    bought = np.bincount(block * len(CLASSES) + kind, highs.getSolution().col_value, len(auctions) * len(CLASSES))
    return np.rint(bought).astype(np.int64).reshape(-1, len(CLASSES))
