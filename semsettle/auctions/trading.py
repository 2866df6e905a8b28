"""Secondary and bilateral trading of one auction's DASSA orders (DASSA Top-Up Mechanism 10.2)."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from semsettle.auctions.holdings import Holdings, Limit, Pair

_MOST_ROUNDS = 1000
"""Only a ring of trades that passes the same few kW round and round needs more."""


class Bid(NamedTuple):
    """An order to buy or to sell."""

    unit_id: str
    price: int
    kw: int
    time: int = 0
    """At one price, the lower goes first."""


class Trade(NamedTuple):
    kind: str
    """secondary or bilateral."""
    seller_id: str
    buyer_id: str
    kw: int
    price: Fraction = Fraction(0)
    """Once it is made, the DASSA price that its kW keep."""


def match(holdings: Holdings, buys: Sequence[Bid], sells: Sequence[Bid], agreed: Sequence[Trade]) -> Iterator[Trade]:
    """Match the highest buy with the lowest sells that it reaches, then the next buy, then make the agreed trades.

    Neither the order of the arguments nor the units' names matter, but for who gets a spare kW.
    """
    on_sale = _levels(sells, 1)
    for bid, wanted in _levels(buys, -1):
        for asked, unsold in on_sale:
            if bid < asked or not wanted.total():
                break
            yield from _match_levels(holdings, wanted, unsold)
    yield from _make_agreed(holdings, agreed)


def _levels(bids: Sequence[Bid], direction: int) -> list[tuple[int, Counter[str]]]:
    """The price and each unit's kW, for each price and time in turn. A direction of -1 puts the highest first."""
    levels: dict[tuple[int, int], Counter[str]] = defaultdict(Counter)
    for bid in sorted(bids, key=lambda bid: (direction * bid.price, bid.time, bid.unit_id)):
        levels[bid.price, bid.time][bid.unit_id] += bid.kw
    return [(price, units) for (price, _), units in levels.items()]


def _match_levels(holdings: Holdings, wanted: Counter[str], unsold: Counter[str]) -> Iterator[Trade]:
    """Trade pro rata between buys of one price and time and sells of one price and time, and take it off both."""
    for _ in range(_MOST_ROUNDS):
        # An order for more than its seller holds earns no larger share.
        sells = {seller: kw for seller in unsold if (kw := min(unsold[seller], holdings.held(seller)))}
        if not sells or not (buys := +wanted):
            return
        weights = {Pair(seller, buyer): sells[seller] * buys[buyer] for seller, buyer in product(sells, buys)}
        limits = [Limit(kw, [Pair(seller, buyer) for seller in sells]) for buyer, kw in buys.items()]
        limits += [Limit(kw, [Pair(seller, buyer) for buyer in buys]) for seller, kw in sells.items()]
        if not (allowed := holdings.allow(weights, limits)):
            return
        for trade in _make(holdings, "secondary", allowed):
            unsold[trade.seller_id] -= trade.kw
            wanted[trade.buyer_id] -= trade.kw
            yield trade


def _make_agreed(holdings: Holdings, agreed: Sequence[Trade]) -> Iterator[Trade]:
    """In rounds, since one trade may bring what the next one's seller lacked, or room under a requirement."""
    unmade: Counter[Pair] = Counter()
    for trade in agreed:
        unmade[Pair(trade.seller_id, trade.buyer_id)] += trade.kw
    for _ in range(_MOST_ROUNDS):
        if not (allowed := holdings.allow(unmade)):
            return
        unmade.subtract(allowed)
        yield from _make(holdings, "bilateral", allowed)


def _make(holdings: Holdings, kind: str, allowed: dict[Pair, int]) -> list[Trade]:
    trades = [
        Trade(kind, seller_id=seller, buyer_id=buyer, kw=kw, price=holdings.price(seller))
        for (seller, buyer), kw in allowed.items()
    ]
    holdings.move(allowed)
    return trades
