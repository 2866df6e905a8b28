"""Generated markets of any size, and workspaces that are ready to settle them."""

from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

from assets.catalog import catalog
from assets.demo.fass_data import july_rates
from benchmarks import auctions
from orchestration.cli.demo import Player
from semsettle.calendar import Month, Year, parse_span, periods_in
from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from semsettle.workspace.folder import Workspace

SUPPLIERS = 20


def _unit_id(number: int) -> str:
    return f"SU_{400_000 + number}"


def write_readings(file: Path, units: int, periods: str) -> None:
    """Write a CSV file, unit by unit. One reading in twenty is an export."""
    times = pl.Series([f"{start:%Y-%m-%dT%H:%M:%SZ}" for start in parse_span(periods).half_hours()])
    figures, draw = pl.Series([f"{kwh / 1000:.3f}" for kwh in range(-500, 9500)]), np.random.default_rng(2026)
    with file.open("wb") as stream:
        for n in range(units):
            readings = figures.gather(draw.integers(len(figures), size=len(times)))
            rows = pl.DataFrame({"unit_id": _unit_id(n), "period_start": times, "qmlf_mwh": readings})
            rows.write_csv(stream, include_header=n == 0)


def open_market(folder: Path, units: int, periods: str) -> None:
    """Make a workspace with registered units and a published rate for each year of the periods."""
    player, span = Player(Workspace.create(folder, catalog()), lambda _: None), parse_span(periods)
    years, draw = periods_in(Year, span), player.random("benchmarks")
    suppliers = [f"PT_{400_000 + n}" for n in range(SUPPLIERS)]
    decision = {"rate_eur_mwh": "6.53", "k_factor_eur": 0, "reference": "generated", "approved_by": "generated"}
    player.load(
        "market",
        parameters=[{"name": "fass_go_live", "valid_from": "2007-11-01", "value": span.first}],
        participants=[{"participant_id": key, "name": f"{key} (generated)"} for key in suppliers],
        units=[
            {"unit_id": _unit_id(n), "valid_from": span.first, "participant_id": suppliers[n % SUPPLIERS]}
            | {"kind": "supplier", "jurisdiction": "NI" if n % 4 == 3 else "IE"}
            for n in range(units)
        ],
        fx_rates=[row for year in years for row in july_rates(year, draw)],
        decisions=[
            {"tariff_year": str(year), "decided_on": date(year.span.first.year, 8, 25)} | decision for year in years
        ],
    )
    player.run("publication", f"{years[0]}..{years[-1]}")


def await_last_month(folder: Path, units: int, periods: str) -> None:
    """Make a workspace with a load for each month, in which all the months but the last are settled."""
    open_market(folder, units, periods)
    workspace, months = Workspace.open(folder, catalog()), periods_in(Month, parse_span(periods))
    for month in months:
        write_readings(file := folder / "metered.csv", units, str(month))
        load_files(workspace, [file], Options(), lambda _: None)
        file.unlink()
    if months[1:]:
        Player(workspace, lambda _: None).run("charges", f"{months[0]}..{months[-2]}")


def await_providers(folder: Path, days: int) -> None:
    """Make a workspace that holds the auctions' month. Each unit offers the RAD the same curve as the DASSA."""
    player, (steps, needs) = Player(Workspace.create(folder, catalog()), lambda _: None), auctions.market(days)
    curve = ["unit_id", "product", "period_start"]
    offers = steps.select(
        *curve,
        "step",
        "quality",
        price_eur_mw=pl.col("price_micro_eur").cast(pl.Decimal(18, 2)) / 10**6,
        quantity_mw=pl.col("offered_kw").cum_sum().over(curve).cast(pl.Decimal(18, 3)) / 1000,
    )
    units = steps.select("unit_id", jurisdiction="zone").unique(maintain_order=True)
    dassa_mw = pl.col("required_kw") // 1000
    player.load(
        "auctions",
        participants=[{"participant_id": "PT_400000", "name": "PT_400000 (generated)"}],
        units=units.with_columns(valid_from=date(2020, 1, 1), participant_id=pl.lit("PT_400000"), kind=pl.lit("other")),
        offers=pl.concat(offers.with_columns(market=pl.lit(market)) for market in ("dassa", "rad")),
        requirements=needs.select(pl.exclude("required_kw"), dassa_mw=dassa_mw, realtime_mw=dassa_mw * 11 // 10),
        availability=offers.filter(step=auctions.STEPS).select(*curve, available_mw="quantity_mw"),
    )
