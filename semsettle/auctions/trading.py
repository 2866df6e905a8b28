"""Secondary and bilateral trading of one auction's DASSA orders (DASSA Top-Up Mechanism 10.2)."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from semsettle.auctions.classes import COUNTS

_COUNTS: list[list[int]] = COUNTS.tolist()


class Bid(NamedTuple):
    """An order to buy or to sell."""

    unit_id: str
    price: int
    kw: int


class Trade(NamedTuple):
    kind: str
    """secondary or bilateral."""
    seller_id: str
    buyer_id: str
    kw: int


class Holdings:
    """Who holds an auction's orders, as trades move them."""

    def __init__(self, held: Mapping[str, int], kinds: Mapping[str, int], spare: Sequence[int]) -> None:
        """`kinds` gives each trader's class, and `spare` the kW held beyond each requirement."""
        self._held, self._kinds, self._spare = Counter(held), kinds, list(spare)

    def move(self, seller: str, buyer: str, wanted: int) -> int:
        """Pass on as many of the wanted kW as the seller holds and the requirements allow."""
        if seller == buyer:
            return 0
        losses = [counts[self._kinds[seller]] - counts[self._kinds[buyer]] for counts in _COUNTS]
        limits = [spare for spare, loss in zip(self._spare, losses, strict=True) if loss > 0]
        kw = min(wanted, self._held[seller], *limits)
        self._held[seller] -= kw
        self._held[buyer] += kw
        self._spare = [spare - loss * kw for spare, loss in zip(self._spare, losses, strict=True)]
        return kw


def match(holdings: Holdings, buys: Sequence[Bid], sells: Sequence[Bid], agreed: Sequence[Trade]) -> Iterator[Trade]:
    """Match the highest buy with the lowest sells that it reaches, then the next buy, then make the agreed trades.

    Equal prices keep the order in which they are given.
    """
    sells = sorted(sells, key=lambda sell: sell.price)
    unsold = [sell.kw for sell in sells]
    for buy in sorted(buys, key=lambda buy: -buy.price):
        wanted = buy.kw
        for n, sell in enumerate(sells):
            if not wanted or buy.price < sell.price:
                break
            if unsold[n] and (kw := holdings.move(sell.unit_id, buy.unit_id, min(wanted, unsold[n]))):
                wanted, unsold[n] = wanted - kw, unsold[n] - kw
                yield Trade("secondary", sell.unit_id, buy.unit_id, kw)
    for trade in agreed:
        if kw := holdings.move(trade.seller_id, trade.buyer_id, trade.kw):
            yield trade._replace(kw=kw)
