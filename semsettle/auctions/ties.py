"""Sharing the margin between offers of equal price."""

from itertools import combinations, pairwise

import numpy as np
import polars as pl

from semsettle.auctions.classes import CLASSES, COUNTS, Flags, Whole
from semsettle.auctions.merit import MeritOrders
from semsettle.money import split

_KINDS = len(CLASSES)
_CHOICES: Flags = np.array(
    [np.isin(range(_KINDS), ties) for count in range(_KINDS, -1, -1) for ties in combinations(range(_KINDS), count)]
)
"""Which of an auction's ties to share across classes: the most first, and then the cheaper. It has at most four."""


def share_ties(orders: MeritOrders, offers: pl.DataFrame, needs: Whole, purchase: Whole, accepted: Whole) -> Whole:
    """Share out afresh what is `accepted` at equal prices, and return the purchase that results.

    Equal prices share pro rata. Where that would break a requirement, each class keeps what
    `purchase` gives it, and shares that pro rata.
    """
    tie, position = _ties(orders, purchase, accepted)
    if not len(tie):
        return purchase
    units, numbers = (_ranks(offers[column].gather(orders.row.take(position))) for column in ("unit_id", "step"))
    in_order = np.lexsort((orders.size.take(position), orders.kind.take(position), numbers, units, tie))
    position, unit = position[in_order], units[in_order]
    row, kind, size = (steps.take(position) for steps in (orders.row, orders.kind, orders.size))
    auction, bought = position // orders.width, accepted[row]
    shares = _pro_rata(tie, unit, size, bought)

    nth = tie - tie[auction.searchsorted(auction)]
    shifts = np.zeros((len(purchase), _KINDS, _KINDS), np.int64)
    np.add.at(shifts, (auction, nth, kind), shares - bought)
    is_pooled = _most_that_fit(shifts, spare=purchase @ COUNTS.T - needs)
    apart, by_class = np.flatnonzero(~is_pooled[auction, nth]), tie * _KINDS + kind
    apart = apart[by_class[apart].argsort(kind="stable")]
    shares[apart] = _pro_rata(by_class[apart], unit[apart], size[apart], bought[apart])
    accepted[row] = shares
    return np.asarray(purchase + (shifts * is_pooled[:, :, None]).sum(axis=1))


def _ties(orders: MeritOrders, purchase: Whole, accepted: Whole) -> tuple[Whole, Whole]:
    """The steps of one auction and price, of which only a part is bought: each one's tie, and its position.

    Ties are numbered by auction and price. Only the dearest price that a class is bought at can be one.
    """
    last = np.sort(orders.step_at(purchase - 1)[purchase > 0])
    price = orders.price_at(last)
    last = last[(orders.price_at(last - 1) == price) | (orders.price_at(last + 1) == price)]
    auction, price = last // orders.width, orders.price_at(last)
    is_new = _changes(auction) | _changes(price)
    auction, price = auction[is_new], price[is_new]
    is_level = orders.prices.take(orders.row[auction], mode="clip") == price[:, None]
    level, place = np.nonzero(is_level & (orders.kind[auction] < _KINDS))
    position = orders.starts[auction[level]] + place
    is_tie = np.isin(level, level[accepted[orders.row.take(position)] < orders.size.take(position)])
    return _changes(level[is_tie]).cumsum(), position[is_tie]


def _most_that_fit(shifts: Whole, spare: Whole) -> Flags:
    """Which of each auction's ties are shared across classes. `shifts` is what that would do to each class's kW."""
    is_pooled, moved = np.ones(shifts.shape[:2], bool), np.flatnonzero(shifts.any(axis=(1, 2)))
    fits = (spare[moved, None] + _CHOICES @ (shifts[moved] @ COUNTS.T) >= 0).all(axis=2)
    is_pooled[moved] = _CHOICES[fits.argmax(axis=1)]
    return is_pooled


def _pro_rata(group: Whole, unit: Whole, size: Whole, bought: Whole) -> Whole:
    """Share what each group of steps bought. A unit's steps count as one, so cutting an offer in two gains nothing.

    The steps are in order of group and unit, and a unit's share fills them in turn.
    """
    is_first = _changes(group) | _changes(unit)
    firsts, own = np.flatnonzero(is_first), is_first.cumsum() - 1
    sizes, amounts = (np.add.reduceat(kw, firsts).tolist() for kw in (size, bought))
    shares: list[int] = []
    for first, end in pairwise([*np.flatnonzero(_changes(group[firsts])).tolist(), len(firsts)]):
        total = sum(amounts[first:end])
        shares += split(total, sizes[first:end]) if total else amounts[first:end]
    before = size.cumsum() - size
    return np.asarray((np.array(shares, np.int64)[own] - (before - before[firsts][own])).clip(0, size))


def _changes(values: Whole) -> Flags:
    """Where each run of equal values begins."""
    is_new = np.ones(len(values), bool)
    is_new[1:] = values[1:] != values[:-1]
    return is_new


def _ranks(column: pl.Series) -> Whole:
    """An enum goes by its text, as any other id does."""
    return (column.cast(pl.String) if column.dtype == pl.Enum else column).rank("dense").to_numpy()
