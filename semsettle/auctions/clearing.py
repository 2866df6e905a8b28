"""Clearing many auctions at once (DASSA Top-Up Mechanism 7.4.3, 7.4.4)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from semsettle.auctions.classes import CLASSES, COUNTS, REQUIREMENTS, Flags, Whole
from semsettle.auctions.frames import AUCTION, auction_numbers, check_frames, class_numbers, requirement_numbers, whole
from semsettle.auctions.margins import MOVES, class_prices, is_best
from semsettle.auctions.merit import MeritOrders, fill_in_turn, merit_orders
from semsettle.auctions.solver import solve
from semsettle.auctions.ties import share_ties
from semsettle.errors import Refusal

_BLOCK = 512
"""Auctions cleared together: enough to be quick in bulk, and few enough to stay in the processor's cache."""
_ZONES_FIRST = (0, 1, 2, 3, 4, 5)
_DYNAMIC_FIRST = (0, 1, 4, 2, 3, 5)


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
    """How many auctions needed the solver."""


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
    cells = auction_numbers(requirements, auctions), requirement_numbers(requirements)
    required = np.zeros((auctions.height, len(REQUIREMENTS)), np.int64)
    required[cells] = whole(requirements["required_kw"])

    accepted = np.zeros(offers.height, np.int64)
    purchase, prices, moves = np.zeros((3, auctions.height, len(CLASSES)), np.int64)
    solved = 0
    for block, orders in _merit_orders(offers, auctions):
        needs = np.minimum(required[block], orders.supply @ COUNTS.T)
        best, is_hard = _buy_in_bulk(orders, needs)
        if is_hard.any():
            best[is_hard] = solve(orders, needs, np.flatnonzero(is_hard))
            _require_proof(auctions[block], is_best(orders, needs, best))
            solved += int(is_hard.sum())
        accepted[orders.row], purchase[block] = share_ties(orders, offers, needs, best)
        prices[block], moves[block] = class_prices(orders, needs, purchase[block])

    bought = (purchase @ COUNTS.T)[cells]
    return Clearing(
        offers.with_columns(accepted_kw=accepted),
        requirements.with_columns(bought_kw=bought, shortfall_kw=(required[cells] - bought).clip(0)),
        _price_frame(auctions, prices, moves),
        solved,
    )


def _merit_orders(offers: pl.DataFrame, auctions: pl.DataFrame) -> Iterator[tuple[slice, MeritOrders]]:
    """The auctions that have offers, a block at a time."""
    auction = auction_numbers(offers, auctions)
    if not (auction >= 0).any():
        return
    kind, price, size = class_numbers(offers), whole(offers["price_micro_eur"]), whole(offers["offered_kw"])
    firsts = range(0, auctions.height, _BLOCK)
    # Offers outside every auction come first, and are passed over.
    blocks = (auction // _BLOCK + 1).astype(np.min_scalar_type(len(firsts)))
    ends = np.bincount(blocks, minlength=len(firsts) + 1).cumsum()
    for first, rows in zip(firsts, np.split(np.argsort(blocks, kind="stable"), ends)[1:-1], strict=True):
        if len(rows):
            count = min(_BLOCK, auctions.height - first)
            steps = (auction[rows] - first).astype(np.int64), kind[rows], price[rows], size[rows]
            yield slice(first, first + count), merit_orders(count, rows, *steps)


def _buy_in_bulk(orders: MeritOrders, needs: Whole) -> tuple[Whole, Flags]:
    """Purchases straight from the merit orders, and the auctions for which neither way gives the best."""
    purchase = fill_in_turn(orders, needs, _ZONES_FIRST)
    is_open = ~is_best(orders, needs, purchase)
    purchase[is_open] = fill_in_turn(orders, needs * is_open[:, None], _DYNAMIC_FIRST)[is_open]
    return purchase, ~is_best(orders, needs, purchase)


def _require_proof(auctions: pl.DataFrame, is_proved: Flags) -> None:
    if not is_proved.all():
        product, period_start = auctions.row(int(is_proved.argmin()))
        raise Refusal(
            f"Cannot clear {product} at {period_start}: the solver's result could not be proved the cheapest. "
            "Its prices may span too many digits. Cap them, or give them to the cent."
        )


def _price_frame(auctions: pl.DataFrame, prices: Whole, moves: Whole) -> pl.DataFrame:
    def classes_moved(by: int) -> pl.Series:
        names = [[" ".join(CLASSES[kind]) for kind in np.flatnonzero(move == by)] for move in MOVES]
        return pl.Series(names, dtype=pl.List(pl.String)).gather(moves.ravel())

    classes = pl.DataFrame(CLASSES, ["zone", "quality"], orient="row")
    return auctions.join(classes, how="cross", maintain_order="left_right").with_columns(
        price_micro_eur=prices.ravel(), saved=classes_moved(-1), added=classes_moved(1)
    )
