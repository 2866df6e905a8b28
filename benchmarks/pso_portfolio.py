"""A generated portfolio of any size, and what each unit earns, worked out in whole numbers apart from the models.

    python -m benchmarks.pso_portfolio WORKSPACE UNITS FIRST_CALENDAR_YEAR...

Energy is in kWh and prices in thousandths of a euro, so their products are millionths of a euro.
"""

import json
import shutil
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from assets.catalog import catalog
from semsettle.calendar import HALF_HOUR, MARKET_ZONE, Year
from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from semsettle.money import rounded
from semsettle.workspace.folder import Workspace

Numbers = NDArray[np.int64]

KINDS = (
    {"scheme": "RESS1", "technology": "wind", "market": "in"},
    {"scheme": "REFIT2", "technology": "large_wind", "market": "in"},
    {"scheme": "RESS1", "technology": "solar", "market": "out"},
    {"scheme": "REFIT3", "technology": "biomass", "market": "in"},
)
"""Units take these in turn. Those under REFIT have a balancing row for every half-hour."""
STRIKE, REFERENCE, BALANCING_PAYMENT, CAPACITY_PRICE = 74_080, 91_370, 9_900, 11_500


@dataclass(frozen=True)
class Prices:
    day_ahead: Numbers
    imbalance: Numbers
    is_daytime: NDArray[np.bool_]


def ress_support(output: Numbers, prices: Prices, market: str) -> int:
    """CRU/21/04 3.3. The portfolio has no capacity revenue."""
    paid = (output * (STRIKE - prices.day_ahead))[prices.day_ahead >= 0].sum()
    return int(paid - (CAPACITY_PRICE * output[prices.is_daytime].sum() if market == "out" else 0))


def refit_support(output: Numbers, notified: Numbers, cashflows: Numbers, prices: Prices, technology: str) -> int:
    """CRU/21/04 4.1."""
    blend = (8 * prices.day_ahead + 2 * prices.imbalance) // 10
    deemed = np.minimum(prices.day_ahead, blend) if technology == "large_wind" else prices.day_ahead
    revenue = output * deemed + (output - notified) * (prices.imbalance - deemed) + 1000 * cashflows
    return max(0, int((output * (REFERENCE + BALANCING_PAYMENT) - revenue).sum()))


def write_year(folder: Path, units: int, year: Year) -> dict[str, str]:
    """Write a year's half-hourly files, and return each unit's support in euro."""
    draw, times = np.random.default_rng(year.start), pl.Series("period_start", year.span.half_hours())
    count, hours = len(times), times.dt.convert_time_zone(MARKET_ZONE.key).dt.hour()
    day_ahead, imbalance = 10 * draw.integers(-1000, 15_000, size=(2, count))
    prices = Prices(day_ahead, imbalance, hours.is_between(7, 22).to_numpy())
    _append(folder / "dam_prices.csv", times, period_end=times + HALF_HOUR, price_eur_mwh=_thousandths(day_ahead))
    _append(folder / "imbalance_prices.csv", times, pimb_eur_mwh=_thousandths(imbalance))
    earned = {}
    for number in range(units):
        kind, unit_id, readings = KINDS[number % len(KINDS)], _unit_id(number), draw.integers(-500, 9500, size=count)
        _append(folder / "metered.csv", times, unit_id=unit_id, qmlf_mwh=_thousandths(readings))
        if kind["scheme"] == "RESS1":
            support = ress_support(readings.clip(0), prices, kind["market"])
        else:
            notified, (premium, curtailed) = draw.integers(9500, size=count), 10 * draw.integers(2000, size=(2, count))
            figures = {"qfpnlf_mwh": notified, "cpremium_eur": premium, "ccurl_eur": -curtailed}
            _append(
                folder / "balancing.csv", times, unit_id=unit_id, **{c: _thousandths(v) for c, v in figures.items()}
            )
            support = refit_support(readings.clip(0), notified, premium - curtailed, prices, kind["technology"])
        earned[unit_id] = str(rounded(Fraction(support, 10**6), 2))
    return earned


def write_terms(folder: Path, units: int, years: list[Year]) -> None:
    first, last = years[0].span.first, years[-1].span.last
    datasets = {
        "pso_contracts": [
            {"unit_id": _unit_id(number), "support_from": first, "support_to": last, "capacity_mw": 20}
            | {"supplier_id": f"PT_{400_000 + number % 20}", "strike_eur_mwh": STRIKE / 1000}
            | KINDS[number % len(KINDS)]
            for number in range(units)
        ],
        "refit_prices": [
            {"scheme": kind["scheme"], "technology": kind["technology"], "calendar_year": calendar_year}
            | {"reference_eur_mwh": REFERENCE / 1000}
            for kind in KINDS[1::2]
            for calendar_year in range(first.year, last.year + 1)
        ],
        "parameters": [
            {"name": "supplier_capacity_price_eur_mwh", "valid_from": year.span.first, "value": CAPACITY_PRICE / 1000}
            for year in years
        ],
    }
    for name, rows in datasets.items():
        pl.DataFrame(rows).write_csv(folder / f"{name}.csv")


def _unit_id(number: int) -> str:
    return f"GU_{400_000 + number}"


def _thousandths(numbers: Numbers) -> pl.Series:
    return pl.Series(numbers).cast(pl.Decimal(18, 3)) / 1000


def _append(file: Path, times: pl.Series, **columns: object) -> None:
    with file.open("ab") as stream:
        rows = pl.DataFrame({"period_start": times, **columns})
        rows.write_csv(stream, include_header=not stream.tell(), datetime_format="%Y-%m-%dT%H:%M:%SZ")


def main(workspace: Path, units: int, years: list[Year]) -> None:
    """Print each year's and unit's support as JSON."""
    opened = Workspace.create(workspace, catalog())
    (folder := workspace / "generated").mkdir()
    write_terms(folder, units, years)
    earned = {str(year): write_year(folder, units, year) for year in years}
    load_files(opened, [folder], Options(), lambda _: None)
    shutil.rmtree(folder)
    print(json.dumps(earned))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), [Year(int(start)) for start in sys.argv[3:]])
