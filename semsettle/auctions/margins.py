"""What the last and the next kW of each class prove about a purchase, and the prices that they set.

The requirements are two nested families, by zone and by quality, so their matrix is totally unimodular.
A purchase can therefore be bettered only if a move of at most 1 kW in each class betters it, and the
most that a free kW saves is also had by one such move. There are few enough moves to try them all.
"""

from itertools import product

import numpy as np

from semsettle.auctions.classes import CLASSES, COUNTS, Flags, Whole, ranking_cost
from semsettle.auctions.merit import MeritOrders

MOVES: Whole = np.array(sorted(product((-1, 0, 1), repeat=len(CLASSES)), key=np.count_nonzero), np.int64)
"""Changes in the kW bought of each class, simplest first."""


def is_best(orders: MeritOrders, needs: Whole, purchase: Whole) -> Flags:
    """Whether each auction's purchase is the one that meets its needs at the least `ranking_cost`."""
    last, following = map(ranking_cost, _marginal_prices(orders, purchase))
    saving, _ = _best_move(_obstacles(orders, needs, purchase), last, following, np.zeros(len(CLASSES), np.int64))
    is_offered = ((purchase >= 0) & (purchase <= orders.supply)).all(axis=1)
    proved: Flags = is_offered & (purchase @ COUNTS.T >= needs).all(axis=1) & (saving == 0)
    return proved


def class_prices(orders: MeritOrders, needs: Whole, purchase: Whole) -> tuple[Whole, Whole]:
    """By auction and class, what one free kW would save, and the index of the move that saves it."""
    obstacles, prices = _obstacles(orders, needs, purchase), _marginal_prices(orders, purchase)
    savings, moves = zip(*(_best_move(obstacles, *prices, free) for free in np.eye(4, dtype=np.int64)), strict=True)
    return np.stack(savings, axis=1), np.stack(moves, axis=1)


def _marginal_prices(orders: MeritOrders, purchase: Whole) -> tuple[Whole, Whole]:
    return orders.price_at(orders.step_at(purchase - 1)), orders.price_at(orders.step_at(purchase))


def _obstacles(orders: MeritOrders, needs: Whole, purchase: Whole) -> Whole:
    """For each auction: the classes with nothing bought, those with nothing left, and the needs only just met."""
    return _bits(purchase == 0, purchase == orders.supply, purchase @ COUNTS.T == needs)


def _best_move(obstacles: Whole, last: Whole, following: Whole, free: Whole) -> tuple[Whole, Whole]:
    effects = (MOVES + free) @ COUNTS.T
    tried = np.flatnonzero((abs(effects) <= 1).all(axis=1))
    less, more = MOVES[tried] < 0, MOVES[tried] > 0
    savings = last @ less.T - following @ more.T
    savings[obstacles[:, None] & _bits(less, more, effects[tried] < 0) != 0] = -1
    return savings.max(axis=1), tried[savings.argmax(axis=1)]


def _bits(*flags: Flags) -> Whole:
    columns = np.hstack(flags)
    packed: Whole = columns @ (1 << np.arange(columns.shape[1]))
    return packed
