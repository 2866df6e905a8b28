"""A generated portfolio for the demo: supported units, their weather, and a dear year followed by a cheaper one."""

import math
import random
from datetime import date

import polars as pl

from semsettle.calendar import HALF_HOUR, MARKET_ZONE, Month, Period, Span, Year, periods_in

Rows = list[dict[str, object]]

WIND, SOLAR, BIOMASS, OLD_WIND, LARGE_WIND, INDEXED, COMMUNITY = (f"GU_40090{n}" for n in range(1, 8))
_COLUMNS = "unit_id support_from support_to supplier_id scheme technology market capacity_mw strike_eur_mwh"
_CONTRACTS = (
    (WIND, "2020-10-01", "2035-09-30", "PT_400001", "RESS1", "wind", "in", 60, "74.08"),
    (SOLAR, "2022-04-01", "2023-01-14", "PT_400002", "RESS1", "solar", "out", 5, "72.92"),
    (SOLAR, "2023-01-15", "2037-03-31", "PT_400003", "RESS1", "solar", "out", 5, "72.92"),
    (BIOMASS, "2021-10-01", "2036-09-30", "PT_400002", "RESS1", "biomass_hechp", "in", 8, "138.50"),
    (OLD_WIND, "2008-04-01", "2023-03-31", "PT_400003", "REFIT1", "small_wind", "out", 4, None),
    (LARGE_WIND, "2017-01-01", "2031-12-31", "PT_400004", "REFIT2", "large_wind", "in", 240, None),
    (INDEXED, "2023-07-01", "2038-06-30", "PT_400001", "RESS3", "wind", "in", 20, "100.47"),
    (COMMUNITY, "2023-06-01", "2038-05-31", "PT_400004", "RESS2", "solar", "out", 4, "116.41"),
)
CAPACITY_MW = {WIND: 60, SOLAR: 5, BIOMASS: 8, OLD_WIND: 4, LARGE_WIND: 240, INDEXED: 20, COMMUNITY: 4}
LOAD_FACTORS = {WIND: 0.3, SOLAR: 0.11, BIOMASS: 0.8, LARGE_WIND: 0.3, INDEXED: 0.28, COMMUNITY: 0.11}
CURTAILED_ABOVE = 0.45
DAY_AHEAD_EUR_MWH = {Year(2021): 165, Year(2022): 95}


def contracts() -> Rows:
    return [dict(zip(_COLUMNS.split(), row, strict=True)) for row in _CONTRACTS]


def capacity_prices() -> Rows:
    return [
        {"name": "supplier_capacity_price_eur_mwh", "valid_from": date(year, 10, 1), "value": price}
        for year, price in ((2021, "9.20"), (2022, "11.50"), (2023, "12.10"), (2024, "14.30"))
    ]


def refit_prices() -> Rows:
    bases = {("REFIT1", "large_wind"): 70, ("REFIT1", "small_wind"): 73, ("REFIT2", "large_wind"): 71}
    return [
        {"scheme": scheme, "technology": technology, "calendar_year": 2021 + n, "reference_eur_mwh": base + 3 * n}
        for (scheme, technology), base in bases.items()
        for n in range(5)
    ]


def later_competitions() -> dict[str, Rows]:
    """The RESS 3 wind farm's index and unrealised energy, and the community project's exemption from a bond."""
    return {
        "strike_indexation": [
            {"scheme": "RESS3", "calendar_year": year, "index_ratio": ratio}
            for year, ratio in ((2023, "1"), (2024, "1.021"), (2025, "1.04"))
        ],
        "unrealised_energy": [
            {"unit_id": INDEXED, "month": f"2023-{month:02}", "unrealised_mwh": mwh}
            for month, mwh in ((7, 210), (8, 185), (9, 340))
        ],
        "pso_bonds": [
            {"unit_id": COMMUNITY, "valid_from": "2023-06-01", "bond_eur": 0, "reference": "Community project"}
        ],
    }


def claims(earned: Rows, year: Year) -> Rows:
    """Certified claims for the given units, suppliers, outputs and amounts."""
    certified = {"certified_by": "Auditors (generated)", "certified_on": date(year.start + 2, 3, 15), "version": "M+4"}
    return [
        {"pso_year": str(year), **row, "certificate": f"DEMO-CERT-{year.start}-{number}", **certified}
        for number, row in enumerate(earned, start=1)
    ]


def weather(year: Year, draw: random.Random) -> pl.DataFrame:
    """Wind and sun as load factors, and prices that fall as the wind rises, to below zero in a gale."""
    times, level, wind = year.span.half_hours(), 0.0, []
    for _ in times:
        level = 0.98 * level + draw.gauss(0, 0.25)
        wind.append(1 / (1 + math.exp(1 - level)))
    frame = pl.DataFrame({"period_start": times, "wind": wind, "noise": [draw.gauss(0, 20) for _ in times]})
    local = pl.col("period_start").dt.convert_time_zone(MARKET_ZONE.key)
    season = 0.5 - 0.25 * (local.dt.ordinal_day() * math.tau / 365).cos()
    price = DAY_AHEAD_EUR_MWH[year] * (1.5 - 1.6 * pl.col("wind"))
    return frame.with_columns(
        sun=((local.dt.hour() - 13) * math.tau / 24).cos().clip(lower_bound=0) * season * 0.7,
        price_eur_mwh=price.round(2),
        pimb_eur_mwh=(price + pl.col("noise")).round(2),
    )


def half_hourly(sky: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """Prices, readings and instructions. The RESS wind farm is curtailed in every strong wind.

    The community project has no readings, so its claim stands.
    """
    wind = pl.col("wind")
    loads = {WIND: wind.clip(upper_bound=CURTAILED_ABOVE), SOLAR: pl.col("sun"), BIOMASS: pl.lit(0.8)}
    readings = [
        sky.select("period_start", unit_id=pl.lit(unit), qmlf_mwh=(loads.get(unit, wind) * mw / 2).round(3))
        for unit, mw in CAPACITY_MW.items()
        if unit != COMMUNITY
    ]
    return {
        "dam_prices": sky.select("period_start", "price_eur_mwh", period_end=pl.col("period_start") + HALF_HOUR),
        "imbalance_prices": sky.select("period_start", "pimb_eur_mwh"),
        "metered": pl.concat(readings),
        "curtailment": sky.filter(wind > CURTAILED_ABOVE).select(
            "period_start",
            unit_id=pl.lit(WIND),
            qabcurllf_mwh=((CURTAILED_ABOVE - wind) * CAPACITY_MW[WIND] / 2).round(3),
            qabbias_mwh=0,
            qabundel_mwh=0,
        ),
        "balancing": sky.filter(wind > 0.9).select(
            "period_start", unit_id=pl.lit(LARGE_WIND), qfpnlf_mwh=CAPACITY_MW[LARGE_WIND] / 2, cdiscount_eur=150
        ),
    }


def capacity_revenues(span: Span, monthly_eur: int) -> Rows:
    return [
        {"unit_id": BIOMASS, "month": str(month), "ccp_eur": monthly_eur, "cdiffda_eur": -900, "cdiffwd_eur": -120}
        for month in periods_in(Month, span)
    ]


def euribor() -> Rows:
    months = periods_in(Month, Year(2021).span.joined(Year(2023).span))
    rates = (min(max(-0.55, 0.27 * n - 2), 3.9) for n in range(len(months)))
    return [{"month": str(month), "rate_pct": f"{rate:.3f}"} for month, rate in zip(months, rates, strict=True)]


def levy_inputs(year: Period, benchmark_eur_mwh: int) -> dict[str, Rows]:
    """The year's estimates, and what had been paid for the year that it reconciles."""
    paid = {WIND: -1_500_000, SOLAR: -20_000, BIOMASS: 2_400_000, OLD_WIND: 90_000, LARGE_WIND: 1_000_000}
    paid |= {INDEXED: 0, COMMUNITY: 0}
    this = {"pso_year": str(year)}
    return {
        "pso_years": [this | {"benchmark_eur_mwh": benchmark_eur_mwh, "admin_eur": 45_000}],
        "pso_estimates": [
            this
            | {"unit_id": unit, "eqmlf_mwh": round(CAPACITY_MW[unit] * factor * 8760)}
            | {"ccp_eur": 300_000 if unit == BIOMASS else 0, "unrealised_mwh": 3000 if unit == INDEXED else 0}
            for unit, factor in LOAD_FACTORS.items()
        ],
        "pso_payments": [{"pso_year": str(year.shift(-2)), "unit_id": u, "paid_eur": eur} for u, eur in paid.items()],
        "pso_customers": [
            this | {"category": "domestic", "peak_mw": 210, "accounts": 215_000},
            this | {"category": "small", "peak_mw": 58, "accounts": 17_000},
            this | {"category": "medium_large", "peak_mw": 255, "kva": 610_000},
        ],
    }
