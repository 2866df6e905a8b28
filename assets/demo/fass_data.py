"""A generated retail market for the demo: suppliers' demand, and what system services cost."""

import math
import random
from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np
import polars as pl

from assets.demo.companies import PRODUCERS, ROWAN, SUPPLIER_UNITS, SUPPLIERS, jurisdiction
from semsettle.calendar import MARKET_ZONE, Period, Span, is_working_day

Rows = list[dict[str, object]]

HALF_HOUR_MWH = {"IE": 1900, "NI": 420}
"""Mean demand."""
SEASONAL_SWING = 0.1
EXPORTER = "SU_400118"
AUCTION_COSTS = ("dassa", "rad", "compensation")
MONTHLY_COST_EUR = {"dassa": 15_000_000, "rad": 1_100_000, "compensation": 600_000, "lpf": 2_400_000}
CONTRACT_EUR = 1_900_000
COST_GROWTH, DEMAND_GROWTH = 1.07, 1.02
"""For each of the `years_on` from the year whose figures those above are."""
WINTER_PRESSURE = {1: 1.15, 2: 1.25, 3: 1.2}
"""By the month's number, how many times their forecast the services cost. Nobody foresees it."""


def readings(span: Span, draw: random.Random, years_on: int = 0) -> pl.DataFrame:
    """Demand that peaks on winter evenings. One unit exports around noon."""
    times, noise = pl.DataFrame({"period_start": span.half_hours()}), np.random.RandomState(draw.getrandbits(32))
    local = pl.col("period_start").dt.convert_time_zone(MARKET_ZONE.key)
    hour = local.dt.hour() + local.dt.minute() / 60
    daily = 1 + 0.2 * ((hour - 16) * math.tau / 24).cos()
    seasonal = 1 + SEASONAL_SWING * (local.dt.ordinal_day() * math.tau / 365).cos()
    times = times.with_columns(shape=daily * seasonal * DEMAND_GROWTH**years_on, is_sunny=hour.is_between(10, 15))
    frames = []
    for unit in SUPPLIER_UNITS:
        peers = [other for other in SUPPLIER_UNITS if jurisdiction(other) == jurisdiction(unit)]
        share = 2 * (len(peers) - peers.index(unit)) / (len(peers) * (len(peers) + 1))
        mwh = pl.col("shape") * HALF_HOUR_MWH[jurisdiction(unit)] * share * noise.uniform(0.94, 1.06, times.height)
        if unit == EXPORTER:
            mwh -= pl.col("is_sunny") * 25
        frames.append(times.select(pl.lit(unit).alias("unit_id"), "period_start", qmlf_mwh=mwh.round(3)))
    return pl.concat(frames)


def forecasts(year: Period, months: Sequence[Period], years_on: int) -> dict[str, Rows]:
    """For the year's live months. The outlook knows the seasons, and adds up to the forecasts."""
    this = {"tariff_year": str(year)}
    amounts = _monthly_cost_eur(years_on) | {"fixed_contracts": CONTRACT_EUR * len(PRODUCERS)}
    costs: Rows = [
        {**this, "category": category, "item": "all", "amount_eur": amount * len(months)}
        for category, amount in (amounts | {"jurisdictional": 400_000}).items()
    ]
    # The auction is forecast as a volume at a price, which only the regulators may see.
    costs[0] |= {"amount_eur": None, "volume": amounts["dassa"] * len(months) // 4, "price_eur": "4.00"}
    cost = sum(-amount if category == "compensation" else amount for category, amount in amounts.items())
    demand = {str(month): round(_expected_mwh(month) * DEMAND_GROWTH**years_on) for month in months}
    return {
        "forecast_costs": costs,
        "forecast_demand": [{**this, "demand_mwh": sum(demand.values())}],
        "outlook": [{"month": m, "expected_cost_eur": cost, "expected_demand_mwh": mwh} for m, mwh in demand.items()],
    }


def _monthly_cost_eur(years_on: int) -> dict[str, int]:
    return {category: int(round(eur * COST_GROWTH**years_on, -3)) for category, eur in MONTHLY_COST_EUR.items()}


def _expected_mwh(month: Period) -> float:
    seasonal = 1 + SEASONAL_SWING * math.cos((month.span.first.month - 0.5) * math.tau / 12)
    return sum(HALF_HOUR_MWH.values()) * 48 * month.span.last.day * seasonal


def outturn_costs(month: Period, draw: random.Random, years_on: int, *, is_auctioned: bool) -> Rows:
    """A month whose auctions are settled here takes their costs from that run."""
    pressure = WINTER_PRESSURE.get(month.span.first.month, 1)
    rows: Rows = [
        {"category": category, "item": "all", "amount_eur": f"{amount * pressure * draw.uniform(0.97, 1.03):.2f}"}
        for category, amount in _monthly_cost_eur(years_on).items()
        if not (is_auctioned and category in AUCTION_COSTS)
    ]
    contract = {"category": "fixed_contracts", "amount_eur": f"{CONTRACT_EUR}"}
    rows += [{**contract, "item": f"contract {key}", "participant_id": key} for key in PRODUCERS]
    return [{"month": str(month), **row} for row in rows]


def july_rates(year: Period, draw: random.Random) -> Rows:
    july = (date(year.span.first.year, 7, 1) + timedelta(days=n) for n in range(31))
    return [{"date": day, "gbp_per_eur": f"{draw.uniform(0.84, 0.87):.5f}"} for day in july if is_working_day(day)]


def credit_cover(posted_on: date) -> Rows:
    """The supplier that falls behind has posted too little."""
    cover = {"IE": {"currency": "EUR", "posted": 32_000_000}, "NI": {"currency": "GBP", "posted": 7_000_000}}
    rows: Rows = [{"participant_id": key, "valid_from": posted_on, **cover[jurisdiction(key)]} for key in SUPPLIERS]
    return [row | {"posted": 2_500_000} if row["participant_id"] == ROWAN else row for row in rows]
