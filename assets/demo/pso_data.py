"""A generated portfolio for the demo: supported units, their weather, and the prices that it makes."""

import math
import random
from collections.abc import Sequence
from datetime import date

import polars as pl

from assets.demo import Rows
from assets.demo.companies import ALDER, BIRCH, CAPACITY_MW, LARGE_WIND, NEW_WIND, SOLAR, WIND
from semsettle.calendar import DAY, HALF_HOUR, MARKET_ZONE, Month, Period, Span, Year, periods_in

LOAD_FACTORS = {WIND: 0.27, NEW_WIND: 0.3, LARGE_WIND: 0.3, SOLAR: 0.11}
PAID_EUR = {WIND: -400_000, NEW_WIND: 520_000, LARGE_WIND: 16_500_000, SOLAR: -110_000}
CURTAILED_ABOVE = 0.45
DAY_AHEAD_EUR_MWH = 90
_COLUMNS = "unit_id support_from support_to supplier_id scheme technology market strike_eur_mwh"


def contracts(first: Year, refit_ends: date) -> list[dict[str, object]]:
    """In the first year that is reconciled, one unit changes supplier and another begins."""
    begun, ends = first.shift(-2).span.first, first.shift(12).span.last
    moved, built = date(first.start + 1, 1, 15), date(first.start + 1, 7, 1)
    terms = (
        (WIND, begun, ends, ALDER, "RESS1", "wind", "in", "74.08"),
        (SOLAR, begun, moved - DAY, BIRCH, "RESS1", "solar", "out", "72.92"),
        (SOLAR, moved, ends, ALDER, "RESS1", "solar", "out", "72.92"),
        (NEW_WIND, built, ends, ALDER, "RESS3", "wind", "in", "100.47"),
        (LARGE_WIND, begun, min(ends, refit_ends), BIRCH, "REFIT2", "large_wind", "in", None),
    )
    return [
        dict(zip(_COLUMNS.split(), row, strict=True)) | {"capacity_mw": CAPACITY_MW[row[0]]}
        for row in terms
        if row[1] <= row[2]
    ]


def prices_and_terms(span: Span) -> dict[str, Rows]:
    """What is set for a year or a competition, and rises slowly."""
    years = list(enumerate(range(span.first.year, span.last.year + 1)))
    capacity = {"name": "supplier_capacity_price_eur_mwh"}
    refit = {"scheme": "REFIT2", "technology": "large_wind"}
    return {
        "parameters": [{**capacity, "valid_from": date(year, 10, 1), "value": 11 + n} for n, year in years],
        "refit_prices": [{**refit, "calendar_year": year, "reference_eur_mwh": 82 + 2 * n} for n, year in years],
        "ress_terms": [{"scheme": "RESS3", "indexed_pct": 30, "compensated_for": "unrealised", "reference": "DEMO"}],
        "strike_indexation": [
            {"scheme": "RESS3", "calendar_year": year, "index_ratio": f"{1.02 ** max(n - 1, 0):.4f}"}
            for n, year in years
        ],
    }


def weather(year: Period, draw: random.Random) -> pl.DataFrame:
    """Wind and sun as load factors, and prices that fall as the wind rises, to below zero in a gale."""
    times, level, wind = year.span.half_hours(), 0.0, []
    for _ in times:
        level = 0.98 * level + draw.gauss(0, 0.25)
        wind.append(1 / (1 + math.exp(1 - level)))
    frame = pl.DataFrame({"period_start": times, "wind": wind, "noise": [draw.gauss(0, 20) for _ in times]})
    local = pl.col("period_start").dt.convert_time_zone(MARKET_ZONE.key)
    season = 0.5 - 0.25 * (local.dt.ordinal_day() * math.tau / 365).cos()
    price = DAY_AHEAD_EUR_MWH * (1.5 - 1.6 * pl.col("wind"))
    return frame.with_columns(
        pso_year=pl.lit(str(year)),
        sun=((local.dt.hour() - 13) * math.tau / 24).cos().clip(lower_bound=0) * season * 0.7,
        price_eur_mwh=price.round(2),
        pimb_eur_mwh=(price + pl.col("noise")).round(2),
    )


def outturn_inputs(years: Sequence[Period], sky: pl.DataFrame) -> dict[str, Rows]:
    """Prices, readings and revenues. One wind farm is curtailed in every strong wind, as it was in earlier years."""
    wind, first = pl.col("wind"), years[0]
    loads = {WIND: wind.clip(upper_bound=CURTAILED_ABOVE), SOLAR: pl.col("sun")}
    mwh = {unit: (loads.get(unit, wind) * CAPACITY_MW[unit] / 2).round(3) for unit in LOAD_FACTORS}
    built = Month(first.span.last.year, 7)
    readings = pl.concat(sky.select("period_start", unit_id=pl.lit(unit), qmlf_mwh=mwh[unit]) for unit in mwh)
    curtailed = sky.group_by("pso_year", maintain_order=True).agg(
        qmlf_mwh=mwh[WIND].sum().round(3), qcurllf_mwh=(wind * CAPACITY_MW[WIND] / 2 - mwh[WIND]).sum().round(0)
    )
    earlier = [
        {"pso_year": str(first.shift(n)), "qmlf_mwh": 140_000, "qcurllf_mwh": 21_000 + 900 * n} for n in (-2, -1)
    ]
    months = periods_in(Month, first.span.joined(years[-1].span))
    revenues = {"unit_id": WIND, "ccp_eur": 25_000, "cdiffda_eur": -900, "cdiffwd_eur": -120}
    return {
        "dam_prices": sky.select("period_start", "price_eur_mwh", period_end=pl.col("period_start") + HALF_HOUR),
        "imbalance_prices": sky.select("period_start", "pimb_eur_mwh"),
        "metered": readings.filter((pl.col("unit_id") != NEW_WIND) | (pl.col("period_start") >= built.span.starts_at)),
        "curtailment_years": [{"unit_id": WIND, **row} for row in (*earlier, *curtailed.to_dicts())],
        "balancing": sky.filter(wind > 0.9).select(
            "period_start", unit_id=pl.lit(LARGE_WIND), qfpnlf_mwh=CAPACITY_MW[LARGE_WIND] / 2, cdiscount_eur=150
        ),
        "capacity_revenues": [{"month": str(month), **revenues} for month in months],
        "unrealised_energy": [
            {"unit_id": NEW_WIND, "month": str(month), "unrealised_mwh": 180 + 40 * (n % 4)}
            for n, month in enumerate(months)
            if month.span.first >= built.span.first
        ],
    }


def levy_inputs(year: Year, *, supported: Sequence[str], paid: Sequence[str]) -> dict[str, Rows]:
    """The year's estimates, and what had been paid for the year that it reconciles."""
    this, reconciled = {"pso_year": str(year)}, year.shift(-2)
    interest = periods_in(Month, Span(reconciled.span.first, date(year.start, 6, 30)))
    return {
        "pso_years": [{**this, "benchmark_eur_mwh": 78, "admin_eur": 45_000}],
        "pso_estimates": [
            {**this, "unit_id": unit, "eqmlf_mwh": round(CAPACITY_MW[unit] * LOAD_FACTORS[unit] * 8760)}
            | {"ccp_eur": 300_000 if unit == WIND else 0, "unrealised_mwh": 3000 if unit == NEW_WIND else 0}
            for unit in supported
        ],
        "pso_payments": [{"pso_year": str(reconciled), "unit_id": unit, "paid_eur": PAID_EUR[unit]} for unit in paid],
        "pso_customers": [
            {**this, "category": "domestic", "peak_mw": 210, "accounts": 215_000},
            {**this, "category": "small", "peak_mw": 58, "accounts": 17_000},
            {**this, "category": "medium_large", "peak_mw": 255, "kva": 610_000},
        ],
        "euribor": [
            {"month": str(month), "rate_pct": f"{2.5 + 0.4 * math.sin(month.span.first.toordinal() / 400):.3f}"}
            for month in interest
        ],
    }
