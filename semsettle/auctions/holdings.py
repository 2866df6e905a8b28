"""Who holds one auction's DASSA orders, and at what price, as trades move them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from semsettle.auctions.classes import COUNTS
from semsettle.money import split

_LOSSES: list[list[list[int]]] = (COUNTS.T[:, None] - COUNTS.T).tolist()
"""By the seller's class and then the buyer's, what each requirement loses for each kW that passes."""


class Pair(NamedTuple):
    seller_id: str
    buyer_id: str


class Limit(NamedTuple):
    """The most kW that some pairs may trade between them."""

    kw: int
    pairs: list[Pair]


class Holdings:
    def __init__(
        self, held: Mapping[str, int], kinds: Mapping[str, int], spare: Sequence[int], prices: Mapping[str, int]
    ) -> None:
        """`kinds` gives each trader's class, `spare` the kW held beyond each requirement, and `prices` the price
        at which each holder's order cleared."""
        self._held, self._kinds, self._spare = Counter(held), kinds, list(spare)
        self._prices = defaultdict(Fraction, {unit: Fraction(price) for unit, price in prices.items()})

    def held(self, unit_id: str) -> int:
        return self._held[unit_id]

    def price(self, unit_id: str) -> Fraction:
        """The mean, by kW, of the prices at which a unit's orders cleared."""
        return self._prices[unit_id]

    def allow(self, wanted: Mapping[Pair, int], limits: Sequence[Limit] = ()) -> dict[Pair, int]:
        """The kW that can pass at once, within the given limits, the sellers' holdings and the requirements.

        Those that want more than a limit leaves share it pro rata, so that no unit gains by its name.
        """
        limits = [*limits, *self._limits(sorted(wanted))]
        stopped = {pair for limit in limits if not limit.kw for pair in limit.pairs}
        allowed = {pair: 0 if pair in stopped or pair.seller_id == pair.buyer_id else kw for pair, kw in wanted.items()}
        for limit in limits:
            if sum(asked := [allowed[pair] for pair in limit.pairs]) > limit.kw:
                allowed.update(zip(limit.pairs, split(limit.kw, asked), strict=True))
        return {pair: kw for pair, kw in sorted(allowed.items()) if kw}

    def move(self, allowed: Mapping[Pair, int]) -> None:
        """Pass the kW on, all at once, each at its seller's price."""
        bought: Counter[str] = Counter()
        worth: dict[str, Fraction] = defaultdict(Fraction)
        for pair, kw in allowed.items():
            self._held[pair.seller_id] -= kw
            bought[pair.buyer_id] += kw
            worth[pair.buyer_id] += kw * self.price(pair.seller_id)
            self._spare = [spare - loss * kw for spare, loss in zip(self._spare, self._losses(pair), strict=True)]
        for buyer, kw in bought.items():
            self._prices[buyer] = (self._held[buyer] * self.price(buyer) + worth[buyer]) / (self._held[buyer] + kw)
            self._held[buyer] += kw

    def _limits(self, pairs: Sequence[Pair]) -> Iterator[Limit]:
        """`pairs` are in order."""
        for seller, own in groupby(pairs, lambda pair: pair.seller_id):
            yield Limit(self._held[seller], list(own))
        losses = [(pair, self._losses(pair)) for pair in pairs]
        for requirement, spare in enumerate(self._spare):
            yield Limit(spare, [pair for pair, loss in losses if loss[requirement] > 0])

    def _losses(self, pair: Pair) -> list[int]:
        return _LOSSES[self._kinds[pair.seller_id]][self._kinds[pair.buyer_id]]
