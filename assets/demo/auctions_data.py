"""A generated reserve market for the demo: a few large units, their offers, and what befalls their orders."""

import math
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

import numpy as np
import polars as pl

from assets.demo import Rows, companies
from assets.demo.companies import BATTERIES, CAPACITY_MW, CURLEW_GAS, HERON_BATTERY, HERON_GAS
from semsettle.calendar import Month

Row = dict[str, object]

PRICE_EUR_MW = {
    HERON_BATTERY: 7.3,
    HERON_GAS: 5.9,
    CURLEW_GAS: 5.5,
    companies.CURLEW_BATTERY: 8.0,
    companies.PLOVER_GAS: 6.8,
    companies.PLOVER_BATTERY: 8.4,
}
NEED_MW = {"POR": 800, "POR_DOWN": 640}
SHARES = {("ALL", "any"): 1.0, ("IE", "any"): 0.5, ("NI", "any"): 0.2, ("ALL", "dynamic"): 0.3}
STEPS = (("dassa", 1, 0.6, 1), ("dassa", 2, 1, 1.3), ("rad", 1, 1, 0.8))
"""The market, the step, its part of the unit's capacity and its multiple of the unit's price."""
AUCTION = ("product", "period_start")


def auctions(months: Sequence[Month], draw: random.Random) -> dict[str, Rows]:
    """Rows by dataset."""
    held = [(product, at) for month in months for at in month.span.half_hours() for product in NEED_MW]
    frame, noise = pl.DataFrame(held, AUCTION, orient="row"), np.random.RandomState(draw.getrandbits(32))
    events: dict[str, list[Row]] = defaultdict(list)
    for product, at in held:
        for dataset, row in _events(at, draw):
            events[dataset].append({"product": product, "period_start": at, **row})
    scalars = {"unit_id": HERON_GAS, "product": "POR", "availability_scalar": "0.97", "performance_scalar": "0.9"}
    return {
        "qualifications": [_qualification(unit, product) for unit in PRICE_EUR_MW for product in NEED_MW],
        "requirements": _requirements(frame, noise),
        "offers": pl.concat(_offers(frame, unit, noise) for unit in PRICE_EUR_MW),
        "availability": pl.concat(_availability(frame, unit, noise) for unit in PRICE_EUR_MW),
        "scalars": [{"month": str(month), **scalars} for month in months],
        **events,
    }


def _quality(unit: str) -> str:
    return "dynamic" if unit in BATTERIES else "static"


def _qualification(unit: str, product: str) -> Row:
    row = {"unit_id": unit, "product": product, "valid_from": companies.REGISTERED_ON}
    return {**row, "qualified_mw": CAPACITY_MW[unit] + 50, "quality": _quality(unit)}


def _requirements(held: pl.DataFrame, noise: np.random.RandomState) -> pl.DataFrame:
    day_ahead = pl.col("product").replace_strict(NEED_MW) * noise.uniform(0.9, 1.1, held.height)
    realtime = day_ahead * noise.uniform(1, 1.12, held.height)
    return pl.concat(
        held.with_columns(
            zone=pl.lit(zone),
            quality=pl.lit(quality),
            dassa_mw=(day_ahead * share).cast(int),
            realtime_mw=(realtime * share).cast(int),
        )
        for (zone, quality), share in SHARES.items()
    )


def _offers(held: pl.DataFrame, unit: str, noise: np.random.RandomState) -> pl.DataFrame:
    """Prices peak each evening, and swing over days. One unit misses the gate for the very last half-hour."""
    start = pl.col("period_start")
    is_late = (start == start.max()) & pl.lit(unit == HERON_GAS)
    submitted_at = pl.when(is_late).then(start).otherwise(start.dt.truncate("1d") - timedelta(hours=15))
    days = start.dt.epoch("s") / 86_400
    level = (1 + 0.2 * ((days - 0.75) * math.tau).cos()) * (1 + 0.1 * (days / 1.7).sin() + 0.06 * (days / 0.7).sin())
    prices = level * PRICE_EUR_MW[unit] * noise.uniform(0.8, 1.2, held.height)
    return pl.concat(
        held.with_columns(
            market=pl.lit(market),
            unit_id=pl.lit(unit),
            submitted_at=submitted_at,
            step=step,
            price_eur_mw=(prices * markup).round(2),
            quantity_mw=round(CAPACITY_MW[unit] * part),
            quality=pl.lit(_quality(unit)),
        )
        for market, step, part, markup in STEPS
    )


def _availability(held: pl.DataFrame, unit: str, noise: np.random.RandomState) -> pl.DataFrame:
    part = np.where(noise.random_sample(held.height) < 0.08, noise.uniform(0.7, 1, held.height), 1)
    return held.with_columns(unit_id=pl.lit(unit), available_mw=(part * CAPACITY_MW[unit]).astype(int))


def _events(period_start: datetime, draw: random.Random) -> Iterator[tuple[str, Row]]:
    cheapest, buyer = CURLEW_GAS, HERON_BATTERY
    sent: Row = {"submitted_at": f"{period_start - timedelta(hours=3):%Y-%m-%dT%H:%M:%SZ}"}
    if draw.random() < 0.03:
        yield "trades", {"unit_id": cheapest, "side": "sell", "price_eur_mw": "1.10", "quantity_mw": 20}
        yield "trades", {"unit_id": buyer, "side": "buy", "price_eur_mw": "1.35", "quantity_mw": 30}
    if draw.random() < 0.01:
        yield "bilateral_trades", {"seller_id": cheapest, "buyer_id": buyer, "quantity_mw": 15} | sent
    if draw.random() < 0.04:
        kind = draw.choice(("self", "tso"))
        yield "lapses", {"unit_id": cheapest, "kind": kind, "lapsed_mw": 40, "dispensation": kind == "tso"} | sent
