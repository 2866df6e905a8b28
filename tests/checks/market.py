"""The demo's retail market, with the comings and goings of ordinary years."""

import random
from datetime import date
from functools import cache

import polars as pl

from assets.demo import companies, fass_data
from semsettle.calendar import MARKET_ZONE, Year, parse_span
from tests.desk import Desk
from tests.fass.market import FX_RATES, decision, go_live

GO_LIVE = date(2023, 10, 28)
"""A Saturday, so the first month is four days long and half of it a weekend."""
YEARS = "2023-10..2025-09"
LARGE, MIDDLING, SMALLEST, LEAVER = "SU_400101", "SU_400115", "SU_400118", "SU_500106"
ENTRANT = {"2024-02": 0.01, "2024-03": 0.2, "2024-04": 2, "2024-05": 6, "2024-06": 14, "2024-07": 25, "2024-08": 30}
"""MWh in each half-hour, in a market of 2,320. It stays at the last figure."""
YEAR_MWH = sum(fass_data.HALF_HOUR_MWH.values()) * 17_520
MONTH = pl.col("period_start").dt.convert_time_zone(MARKET_ZONE.key).dt.strftime("%Y-%m")


@cache
def readings():
    """One small supplier enters and grows. Another has no customers from June 2025, and stays registered."""
    usual = fass_data.readings(parse_span(YEARS), random.Random(0))
    entrant = usual.filter(MONTH >= "2024-02", unit_id=LARGE).with_columns(
        unit_id=pl.lit("SU_NEW"), qmlf_mwh=MONTH.replace_strict(ENTRANT, default=30, return_dtype=pl.Float64)
    )
    has_left = (pl.col("unit_id") == LEAVER) & (MONTH >= "2025-06")
    return pl.concat([usual.with_columns(qmlf_mwh=pl.when(has_left).then(0).otherwise("qmlf_mwh")), entrant])


def unsettled(folder):
    """Two years of readings. The rate rises by three quarters between them, and a factor of 1.8 applies for a while."""
    desk = Desk.create(folder)
    entrant = {"unit_id": "SU_NEW", "valid_from": date(2024, 2, 1), "participant_id": "PT_NEW", "kind": "supplier"}
    units = [row for row in companies.units(changes_hands_on=date(2025, 1, 15)) if row["kind"] == "supplier"]
    live_days = (Year(2023).span.last - GO_LIVE).days + 1
    desk.load(
        parameters=go_live(GO_LIVE),
        participants=pl.DataFrame([*companies.participants(), {"participant_id": "PT_NEW", "name": "N"}]).write_csv(),
        units=pl.DataFrame([*units, entrant | {"jurisdiction": "IE"}]).write_csv(),
        fx_rates=FX_RATES,
        first=decision("2023/24", 4),
        second=decision("2024/25", 7),
        charge_factors="valid_from,fcss,decided_on,reference\n2024-07-01,1.8,2024-05-01,R",
        forecast_demand=f"tariff_year,demand_mwh\n2023/24,{YEAR_MWH * live_days // 365}\n2024/25,{YEAR_MWH}",
        metered=as_csv(readings()),
    )
    desk.run("publication", "2023/24..2024/25")
    return desk


def as_csv(rows):
    return rows.write_csv(datetime_format="%Y-%m-%dT%H:%M:%SZ", float_precision=6)
