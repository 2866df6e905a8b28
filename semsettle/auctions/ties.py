"""Sharing the margin between offers of equal price."""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, islice
from operator import add, itemgetter
from typing import NamedTuple

import numpy as np
import polars as pl

from semsettle.auctions.classes import COUNTS, Whole
from semsettle.auctions.merit import MeritOrders, positions
from semsettle.money import split


class Step(NamedTuple):
    unit_id: str
    number: int
    kind: int
    size: int
    position: int


class Tie(NamedTuple):
    """The steps of one auction and price, of which only a part is bought."""

    steps: list[Step]
    bought: list[int]
    """By class."""


def share_ties(orders: MeritOrders, offers: pl.DataFrame, needs: Whole, purchase: Whole) -> tuple[Whole, Whole]:
    """The kW accepted of each step, and the purchase that they add up to.

    Equal prices share pro rata. Where that would break a requirement, each class keeps what
    `purchase` gives it, and shares that pro rata.
    """
    accepted, shared = orders.accepted(purchase), purchase.copy()
    spare = (purchase @ COUNTS.T - needs).tolist()
    shares: dict[int, int] = {}
    for auction, found in groupby(_ties(orders, offers, purchase), itemgetter(0)):
        ties = [tie for _, tie in found]
        pooled = [_pro_rata(sum(tie.bought), tie.steps) for tie in ties]
        shifts = [_shift(tie, pool) for tie, pool in zip(ties, pooled, strict=True)]
        chosen = _most_that_fit(shifts, spare[auction])
        for n, tie in enumerate(ties):
            if n in chosen:
                shares |= pooled[n]
                shared[auction] += shifts[n]
            else:
                for kind, bought in enumerate(tie.bought):
                    shares |= _pro_rata(bought, [step for step in tie.steps if step.kind == kind])
    accepted[list(shares)] = list(shares.values())
    return accepted, shared


def _ties(orders: MeritOrders, offers: pl.DataFrame, purchase: Whole) -> Iterator[tuple[int, Tie]]:
    """By auction and price. Only the dearest price that a class is bought at can be shared differently."""
    levels = np.unique(orders.level[orders.step_at(purchase - 1)[purchase > 0]])
    low, high = np.searchsorted(orders.level, levels), np.searchsorted(orders.level, levels, side="right")
    auction = np.searchsorted(orders.starts, low, side="right") - 1
    offered = (orders.before[:, high] - orders.before[:, low]).T
    bought = ((orders.base + purchase)[auction] - orders.before[:, low].T).clip(0, offered)
    is_tie = (high - low > 1) & (bought < offered).any(axis=1)
    low, counts = low[is_tie], (high - low)[is_tie]
    at = positions(low, counts)
    names = (offers[column].gather(orders.row[at]).to_list() for column in ("unit_id", "step"))
    steps = map(Step, *names, orders.kind[at].tolist(), orders.size[at].tolist(), at.tolist())
    for number, count, amounts in zip(auction[is_tie].tolist(), counts.tolist(), bought[is_tie].tolist(), strict=True):
        yield number, Tie(sorted(islice(steps, count)), amounts)


def _pro_rata(total: int, steps: Sequence[Step]) -> dict[int, int]:
    """kW by position. A unit's steps count as one, so that cutting an offer in two gains nothing."""
    if not total or len(steps) == 1:
        return {step.position: total for step in steps}
    units = [list(own) for _, own in groupby(steps, itemgetter(0))]
    shares = {}
    for own, share in zip(units, split(total, [sum(step.size for step in own) for own in units]), strict=True):
        for step in own:
            shares[step.position] = min(share, step.size)
            share -= shares[step.position]
    return shares


def _shift(tie: Tie, shares: dict[int, int]) -> list[int]:
    """How sharing across classes would change the kW of each."""
    shift = [-bought for bought in tie.bought]
    for step in tie.steps:
        shift[step.kind] += shares[step.position]
    return shift


def _most_that_fit(shifts: Sequence[list[int]], spare: list[int]) -> tuple[int, ...]:
    """The most ties that can be shared across classes together, the cheaper first."""
    for count in range(len(shifts), 0, -1):
        for chosen in combinations(range(len(shifts)), count):
            total = [sum(changes) for changes in zip(*(shifts[n] for n in chosen), strict=True)]
            if min(map(add, spare, (COUNTS @ total).tolist())) >= 0:
                return chosen
    return ()
