"""Clearing many auctions at once (DASSA Top-Up Mechanism 7.4.3, 7.4.4)."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import polars as pl

from semsettle.auctions.buying import buy
from semsettle.auctions.classes import CLASSES, COUNTS, REQUIREMENTS, Flags, Whole
from semsettle.auctions.frames import AUCTION, auction_numbers, check_frames, class_numbers, requirement_numbers, whole
from semsettle.auctions.margins import MOVES, class_prices, is_best
from semsettle.auctions.merit import merit_orders
from semsettle.auctions.ties import share_ties
from semsettle.errors import Refusal


@dataclass(frozen=True)
class Clearing:
    offers: pl.DataFrame
    """The offers as given, with `accepted_kw`."""
    requirements: pl.DataFrame
    """The requirements as given, with `bought_kw` and `shortfall_kw`."""
    prices: pl.DataFrame
    """`price_micro_eur` by auction, zone and quality. It is the dearest accepted price of each class in
    `saved`, less the cheapest price left of each class in `added`."""
    solved: int
    """How many auctions needed a search, as their all-island dynamic minimum changed what they bought."""


def clear(offers: pl.DataFrame, requirements: pl.DataFrame) -> Clearing:
    """Buy the cheapest kW that meet every requirement together, and no more, in each auction.

    An auction is a `product` and `period_start` that has a requirement. Beside those two columns,
    `offers` has a row per `unit_id` and `step`, with `zone`, `quality`, `price_micro_eur` (per MW) and
    `offered_kw` (the step's own, not cumulative), and `requirements` has `zone`, `quality` and
    `required_kw`. A requirement is first cut to the supply that counts towards it. A class's price is
    what one free kW of it would save. The order of the rows makes no difference.

    With 30 MW at 2.50 and 20 MW at 4.50, a requirement of 40 MW takes 30 and 10, and both get 4.50.
    """
    check_frames(offers, requirements)
    auctions = requirements.select(AUCTION).unique().sort(AUCTION)
    cells = auction_numbers(requirements, auctions) - 1, requirement_numbers(requirements)
    required = np.zeros((auctions.height, len(REQUIREMENTS)), np.int64)
    required[cells] = whole(requirements["required_kw"])

    accepted = np.zeros(offers.height, np.int64)
    purchase, prices, moves = np.zeros((3, auctions.height, len(CLASSES)), np.int64)
    solved = 0
    for block, orders in merit_orders(
        auction=auction_numbers(offers, auctions),
        kind=class_numbers(offers),
        price=whole(offers["price_micro_eur"]),
        size=whole(offers["offered_kw"]),
    ):
        needs = np.minimum(required[block], orders.supply @ COUNTS.T)
        best, is_searched = buy(orders, needs)
        _require_proof(auctions[block], is_best(orders, needs, best))
        solved += int(is_searched.sum())
        orders.accept(best, accepted)
        purchase[block] = share_ties(orders, offers, needs, best, accepted)
        prices[block], moves[block] = class_prices(orders, needs, purchase[block])

    bought = (purchase @ COUNTS.T)[cells]
    return Clearing(
        offers.with_columns(accepted_kw=accepted),
        requirements.with_columns(bought_kw=bought, shortfall_kw=(required[cells] - bought).clip(0)),
        _price_frame(auctions, prices, moves),
        solved,
    )


def _require_proof(auctions: pl.DataFrame, is_proved: Flags) -> None:
    if not is_proved.all():
        product, period_start = auctions.row(int(is_proved.argmin()))
        raise Refusal(
            f"Cannot clear {product} at {period_start}: the result could not be proved the cheapest. "
            "This is a fault in semsettle. Please report it."
        )


def _price_frame(auctions: pl.DataFrame, prices: Whole, moves: Whole) -> pl.DataFrame:
    classes = pl.DataFrame(CLASSES, ["zone", "quality"], orient="row")
    priced = auctions.join(classes, how="cross", maintain_order="left_right")
    return priced.with_columns(price_micro_eur=prices.ravel()).hstack(_moves_in_words()[moves.ravel()])


@cache
def _moves_in_words() -> pl.DataFrame:
    def moved(by: int) -> list[list[str]]:
        return [[" ".join(CLASSES[kind]) for kind in np.flatnonzero(move == by)] for move in MOVES]

    return pl.DataFrame({"saved": moved(-1), "added": moved(1)}, dict.fromkeys(("saved", "added"), pl.List(pl.String)))
