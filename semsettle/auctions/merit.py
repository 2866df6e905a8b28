"""The merit orders of many auctions, laid end to end so that all are searched at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from semsettle.auctions.classes import CLASSES, COUNTS, Whole


@dataclass(frozen=True)
class MeritOrders:
    """Steps by auction, price and class. A purchase is the kW bought, by auction (row) and class (column)."""

    row: Whole
    """Each step's place among the offers as they were given."""
    level: Whole
    """Rises along the steps, and is equal for those of one auction and price."""
    kind: Whole
    price: Whole
    size: Whole
    starts: Whole
    """Where each auction's steps begin, and where the last one's end."""
    before: Whole
    """By class, the kW of all steps before each position."""

    @cached_property
    def base(self) -> Whole:
        return self.before[:, self.starts[:-1]].T

    @cached_property
    def supply(self) -> Whole:
        return self.before[:, self.starts[1:]].T - self.base

    def step_at(self, purchase: Whole) -> Whole:
        """The position of the step that holds each class's next kW. It means nothing beyond the class's supply."""
        reach = self.base + purchase
        found = [np.searchsorted(sums, reach[:, kind], side="right") - 1 for kind, sums in enumerate(self.before)]
        return np.stack(found, axis=1).clip(0, len(self.price) - 1)

    def accepted(self, purchase: Whole) -> Whole:
        """The kW of each step, if each class is bought in the order of its steps."""
        is_bought = purchase > 0
        last = self.step_at(purchase - 1)
        # Past an auction's dearest accepted step there is nothing to work out.
        counts = np.where(is_bought, last + 1 - self.starts[:-1, None], 0).max(axis=1)
        at = positions(self.starts[:-1], counts)
        kind, auction = self.kind[at], np.repeat(np.arange(len(counts)), counts)
        taken = np.zeros_like(self.size)
        taken[at] = ((self.base + purchase)[auction, kind] - self.before[kind, at]).clip(0, self.size[at])
        return taken


def positions(starts: Whole, counts: Whole) -> Whole:
    """Runs of consecutive positions, end to end."""
    found: Whole = np.repeat(starts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
    return found


def merit_orders(auctions: int, rows: Whole, auction: Whole, kind: Whole, price: Whole, size: Whole) -> MeritOrders:
    """Sort the steps of up to 2,048 auctions, which is as many as one 64-bit key has room for."""
    span = int(price.max()) + 1
    key = (auction * span + price) << 2 | kind
    bits = len(key).bit_length()
    if (auctions * span) << 2 << bits < 2**63:  # Sorting values is about three times quicker than sorting places.
        key = np.sort(key << bits | np.arange(len(key)))
        key, row = key >> bits, key & (2**bits - 1)
    else:
        row = np.argsort(key)
        key = key[row]
    size = size[row]
    level, kind = key >> 2, key & 3
    before = np.zeros((len(CLASSES), len(row) + 1), np.int64)
    for each, sums in enumerate(before):
        np.cumsum(size * (kind == each), out=sums[1:])
    starts = np.searchsorted(level, np.arange(auctions + 1) * span)
    return MeritOrders(rows[row], level, kind, price[row], size, starts, before)


def fill_in_turn(orders: MeritOrders, needs: Whole, turns: Iterable[int]) -> Whole:
    """Meet one requirement after another, each from the cheapest kW that are left and count towards it."""
    purchase = np.zeros_like(orders.supply)
    for requirement in turns:
        counts, need = COUNTS[requirement], needs[:, requirement]
        if len(short := np.flatnonzero(purchase @ counts < need)):
            purchase[short] = _top_up(orders, short, purchase[short], counts, need[short])
    return purchase


def _top_up(orders: MeritOrders, auctions: Whole, held: Whole, counts: Whole, need: Whole) -> Whole:
    base = orders.base[auctions]

    def up_to(position: Whole) -> Whole:
        return np.asarray(np.maximum(held, (orders.before[:, position].T - base) * counts))

    # Bisect for the step that reaches the need, and take from it what is lacking.
    low, high = orders.starts[auctions], orders.starts[auctions + 1]
    while (high - low > 1).any():
        middle = (low + high) // 2
        is_short = up_to(middle) @ counts < need
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    purchase = up_to(low)
    purchase[np.arange(len(low)), orders.kind[low]] += need - purchase @ counts
    return purchase
