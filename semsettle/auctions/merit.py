"""The merit orders of many auctions, a row for each, so that all are searched at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_

import numpy as np

from semsettle.auctions.classes import CLASSES, Whole

_BLOCK = 2**18
"""Steps cleared together: enough to be quick in bulk, and few enough to stay in the processor's cache."""
_KIND_BITS = 3
_FILLER = np.iinfo(np.int64).max
"""Makes the rows of a block equally long. It sorts last, and is of no class."""


@dataclass(frozen=True)
class MeritOrders:
    """Steps by auction (row), and then by price and class. A position counts along all the rows.

    A purchase is the kW bought, by auction (row) and class (column).
    """

    row: Whole
    """Each step's place among the offers as they were given."""
    kind: Whole
    """Its place in `CLASSES`. A filler's lies beyond them, and its row and size mean nothing."""
    size: Whole
    prices: Whole
    """Those of all the offers, as they were given."""

    @cached_property
    def before(self) -> Whole:
        """By class, the kW of all steps before each position."""
        sums = np.zeros((len(CLASSES), self.size.size + 1), np.int64)
        for kind, own in enumerate(sums):
            np.cumsum(self.size * (self.kind == kind), out=own[1:])
        return sums

    @cached_property
    def starts(self) -> Whole:
        return np.arange(0, self.size.size, self.width)

    @property
    def width(self) -> int:
        return int(self.size.shape[1])

    @cached_property
    def base(self) -> Whole:
        """By auction and class, the kW of all earlier auctions."""
        return self.before[:, self.starts].T

    @cached_property
    def supply(self) -> Whole:
        return self.before[:, self.starts + self.width].T - self.base

    def offered_before(self, position: Whole, auctions: Whole) -> Whole:
        """By class, the kW of each auction's steps before a position in it."""
        return self.before.take(position, axis=1).T - self.base.take(auctions, axis=0)

    def step_at(self, purchase: Whole, auctions: Whole | slice = slice(None)) -> Whole:
        """The position of the step that holds each class's next kW. It means nothing beyond the class's supply."""
        reach = (self.base[auctions] + purchase).T
        return np.array([sums.searchsorted(kw, "right") for sums, kw in zip(self.before, reach, strict=True)]).T - 1

    def price_at(self, position: Whole) -> Whole:
        return self.prices.take(self.row.take(position, mode="clip"), mode="clip")

    def accept(self, purchase: Whole, accepted: Whole) -> None:
        """Write the kW of each step into `accepted`, if each class is bought in the order of its steps."""
        last = np.where(purchase > 0, self.step_at(purchase - 1), -1)
        places, ends = np.arange(self.width, dtype=np.int32), (last - self.starts[:, None]).astype(np.int32)
        whole = np.flatnonzero(reduce(or_, ((self.kind == k) & (places < ends[:, [k]]) for k in range(len(CLASSES)))))
        accepted[self.row.take(whole)] = self.size.take(whole)
        auction, kind = np.nonzero(purchase)
        at = last[auction, kind]  # Each class's last step gives what is still lacking.
        accepted[self.row.take(at)] = (self.base + purchase)[auction, kind] - self.before[kind, at]


def merit_orders(auction: Whole, kind: Whole, price: Whole, size: Whole) -> Iterator[tuple[slice, MeritOrders]]:
    """A block of auctions at a time. They are numbered from 1, and steps of auction 0 are passed over."""
    # A step's price, class and row are packed into one number. Short rows of those sort quickest by far.
    bits = len(price).bit_length()
    is_narrow = int(price.max(initial=0)) < _FILLER >> _KIND_BITS >> bits
    rank = price if is_narrow else np.unique(price, return_inverse=True)[1]
    by_auction = np.argsort(auction, kind="stable")
    ends = auction.searchsorted(np.arange(int(auction.max(initial=0)) + 1, dtype=auction.dtype), "right", by_auction)
    counts = np.diff(ends)
    for block in _blocks(counts, 0, len(counts)):
        rows = by_auction[ends[block.start] : ends[block.stop]]
        is_step = np.arange(counts[block].max()) < counts[block, None]
        key = np.full(is_step.shape, _FILLER)
        key[is_step] = (rank.take(rows) << _KIND_BITS | kind.take(rows)) << bits | rows
        key.sort()
        row, kinds = key & (2**bits - 1), (key >> bits).astype(np.int8) & (2**_KIND_BITS - 1)
        yield block, MeritOrders(row=row, kind=kinds, size=size.take(row, mode="clip"), prices=price)


def _blocks(counts: Whole, first: int, end: int) -> Iterator[slice]:
    """Runs of auctions that each fit in a block. A run with no steps at all is left out."""
    width, middle = counts[first:end].max(initial=0), (first + end) // 2
    if width * (end - first) > _BLOCK and middle > first:
        yield from _blocks(counts, first, middle)
        yield from _blocks(counts, middle, end)
    elif width:
        yield slice(first, end)
