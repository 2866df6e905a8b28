"""A generated retail market for the demo: suppliers, their demand, and what system services cost."""

import math
import random
from datetime import date, timedelta

import polars as pl

from assets.demo.companies import company
from semsettle.calendar import MARKET_ZONE, Month, Period, Span, is_working_day, periods_in

GO_LIVE = date(2024, 4, 1)
SUPPLIERS = {
    "PT_400001": "Alder Energy",
    "PT_400002": "Birch Power",
    "PT_400003": "Hazel Electric",
    "PT_400004": "Rowan Supply",
    "PT_400005": "Willow Utilities",
    "PT_500001": "Basalt Energy",
    "PT_500002": "Granite Power",
}
PROVIDERS = {"PT_400051": "Heron Flywheels", "PT_400052": "Curlew Inertia", "PT_500051": "Plover Reserve"}
OPERATORS = {"EIRGRID": "Operator for Ireland", "SONI": "Operator for Northern Ireland"}
"""Named, so that no generated document goes out under a real operator's name."""
UNITS = [*(f"SU_4001{n:02}" for n in range(1, 19)), *(f"SU_5001{n:02}" for n in range(1, 7))]
HALF_HOUR_MWH = {"4": 1900, "5": 420}
"""Mean demand by jurisdiction. As in the real register, ids that start with 4 are IE and with 5 NI."""
YEAR_MWH = sum(HALF_HOUR_MWH.values()) * 17_520
MONTHLY_COST_EUR = {"dassa": 15_000_000, "rad": 1_100_000, "compensation": 600_000, "lpf": 2_400_000}
GROWTH_PCT = {"2025/26": {"cost": 7, "demand": 2}}
"""How far a year's forecasts are above the usual."""
CONTRACT_EUR = 1_900_000


def participants() -> list[dict[str, object]]:
    names = SUPPLIERS | PROVIDERS | OPERATORS
    return [company(key, f"{name} (generated)", n) for n, (key, name) in enumerate(names.items(), start=1)]


def units() -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    for n, unit in enumerate(UNITS):
        holders = [key for key in SUPPLIERS if key[3] == unit[3]]
        row = {"unit_id": unit, "valid_from": date(2020, 1, 1), "participant_id": holders[n % len(holders)]}
        rows.append(row | {"kind": "supplier", "jurisdiction": "IE" if unit[3] == "4" else "NI"})
    changes_hands = rows[1] | {"valid_from": date(2025, 1, 15), "participant_id": "PT_400005"}
    return [*rows, changes_hands]


def readings(span: Span, draw: random.Random) -> pl.DataFrame:
    """Demand that peaks on winter evenings. The last IE unit exports around noon."""
    times = pl.DataFrame({"period_start": span.half_hours()})
    local = pl.col("period_start").dt.convert_time_zone(MARKET_ZONE.key)
    hour = local.dt.hour() + local.dt.minute() / 60
    daily = 1 + 0.2 * ((hour - 16) * math.tau / 24).cos()
    seasonal = 1 + 0.1 * (local.dt.ordinal_day() * math.tau / 365).cos()
    frames = []
    for n, unit in enumerate(UNITS):
        peers = [other for other in UNITS if other[3] == unit[3]]
        share = 2 * (len(peers) - peers.index(unit)) / (len(peers) * (len(peers) + 1))
        noise = pl.Series([0.94 + 0.12 * draw.random() for _ in range(times.height)])
        mwh = HALF_HOUR_MWH[unit[3]] * share * daily * seasonal * noise
        if n == 17:
            mwh -= pl.when(hour.is_between(10, 15)).then(25).otherwise(0)
        frames.append(times.select(pl.lit(unit).alias("unit_id"), "period_start", qmlf_mwh=mwh.round(3)))
    return pl.concat(frames)


def live_span(year: Period) -> Span:
    return Span(max(GO_LIVE, year.span.first), year.span.last)


def _grown(amount: int, year: Period, what: str) -> int:
    return amount * (100 + GROWTH_PCT.get(str(year), {}).get(what, 0)) // 100


def forecast_costs(year: Period) -> list[dict[str, object]]:
    months = len(periods_in(Month, live_span(year)))
    amounts = MONTHLY_COST_EUR | {"fixed_contracts": CONTRACT_EUR * len(PROVIDERS), "jurisdictional": 400_000}
    rows: list[dict[str, object]] = [
        {"tariff_year": str(year), "category": category, "item": "all", "amount_eur": amount * months}
        for category, amount in amounts.items()
    ]
    # The auction is forecast as a volume at a price, which only the regulators may see.
    rows[0] |= {"amount_eur": None, "volume": _grown(4_000_000 * months, year, "cost"), "price_eur": "3.75"}
    return rows


def forecast_demand(year: Period) -> list[dict[str, object]]:
    span = live_span(year)
    demand_mwh = YEAR_MWH * ((span.last - span.first).days + 1) // 365
    return [{"tariff_year": str(year), "demand_mwh": _grown(demand_mwh, year, "demand")}]


def outturn_costs(month: Period, draw: random.Random, pressure: float) -> list[dict[str, object]]:
    """A month's costs, with the auctions `pressure` times their forecast."""
    rows: list[dict[str, object]] = [
        {
            "category": category,
            "item": "all",
            "amount_eur": f"{amount * pressure * draw.uniform(0.95, 1.05):.2f}",
        }
        for category, amount in MONTHLY_COST_EUR.items()
    ]
    rows += [
        {
            "category": "fixed_contracts",
            "item": f"contract {key}",
            "amount_eur": f"{CONTRACT_EUR}",
            "participant_id": key,
        }
        for key in PROVIDERS
    ]
    return [{"month": str(month)} | row for row in rows]


def outlook(month: Period, pressure: float) -> dict[str, object]:
    """A view of a month to come that knows of the season and of the pressure on auction prices."""
    auctions = sum(-cost if category == "compensation" else cost for category, cost in MONTHLY_COST_EUR.items())
    seasonal = 1 + 0.1 * math.cos((month.span.first.month - 0.5) * math.tau / 12)
    return {
        "month": str(month),
        "expected_cost_eur": round(auctions * pressure) + CONTRACT_EUR * len(PROVIDERS),
        "expected_demand_mwh": round(sum(HALF_HOUR_MWH.values()) * len(month.span.half_hours()) * seasonal),
    }


def july_rates(year: Period, draw: random.Random) -> list[dict[str, object]]:
    july = (date(year.span.first.year, 7, 1) + timedelta(days=n) for n in range(31))
    return [{"date": day, "gbp_per_eur": f"{draw.uniform(0.84, 0.87):.5f}"} for day in july if is_working_day(day)]


def credit_cover() -> list[dict[str, object]]:
    """Each supplier posts the same, which is too little for the largest."""
    cover = {"4": {"currency": "EUR", "posted": 14_000_000}, "5": {"currency": "GBP", "posted": 7_000_000}}
    return [{"participant_id": key, "valid_from": GO_LIVE} | cover[key[3]] for key in SUPPLIERS]
