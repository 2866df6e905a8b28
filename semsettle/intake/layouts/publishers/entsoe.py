"""Day-ahead prices from ENTSO-E's Transparency Platform, in its old and new layouts."""

import re
from datetime import timedelta

import polars as pl

from semsettle.calendar import HALF_HOUR
from semsettle.catalog import Catalog
from semsettle.contracts import Column, Kind
from semsettle.errors import Refusal
from semsettle.intake.findings import Findings
from semsettle.intake.layouts.publishers.quarters import START, aligned, paired
from semsettle.intake.options import DAY_FIRST, Options
from semsettle.intake.tables import Layout, Table, altered
from semsettle.intake.values.text import bare

AREA = "BZN|IE(SEM)"
# A file that says CET follows summer time all the same.
_ZONES = {"cet": "Europe/Brussels", "wet": "Europe/Dublin", "eet": "Europe/Helsinki", "utc": "UTC"}
_NO_PRICE = ["", "n/a", "n/e", "-"]


def other_area(place: str, area: str) -> Refusal:
    return Refusal(f"{place}: these are prices for {area[:60]}, and not for the all-island market. Fetch {AREA}.")


def day_ahead_prices(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    def heading(start: str) -> str | None:
        return next((text for text in table.header if bare(text).startswith(start)), None)

    if not ((unit := heading("mtu")) and (price := heading("dayaheadprice"))):
        return []
    if not (zone := _ZONES.get(bare(unit)[3:6])):
        raise Refusal(f"{table.place}: the time zone of {unit!r} is not known. Fetch the prices in UTC or CET.")
    if not table.has("Area") and bare(area := heading("bzn") or "an area that is not named") != bare(AREA):
        raise other_area(table.place, area)
    if not ("eur" in bare(price) or table.has("Currency")):
        raise Refusal(f"{table.place}: the prices are not said to be in euro. Fetch them in EUR/MWh.")
    interval = table.cell(unit).str.replace("\u2013", "-").str.split_exact(" - ", 1)
    is_absent = table.cell(price).str.strip_chars().str.to_lowercase().fill_null("").is_in(_NO_PRICE)

    def priced(cells: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        _check_market(table, cells, cells.filter(~is_absent))
        if table.has("Sequence"):
            cells = findings.without(cells, table.cell("Sequence").str.contains("[2-9]"), "row", "of a later auction")
        # October's unpriced rows stay for now, since their order tells the repeated hours apart.
        is_october = table.cell(unit).str.contains(r"^\s*\d\d[./]10[./]")
        return findings.without(cells, is_absent & ~is_october, "row", "with no price")

    columns = {
        "period_start": interval.struct[0],
        "period_end": interval.struct[1],
        "price_eur_mwh": pl.when(~is_absent).then(table.cell(price)),
    }
    times = (Column(name, Kind.INSTANT) for name in ("period_start", "period_end"))
    dataset = altered(catalog.dataset("dam_prices"), *times, Column("price_eur_mwh", Kind.DECIMAL, optional=True))
    headings = {"period_start": unit, "period_end": unit, "price_eur_mwh": price}
    cells = table.select(columns, priced)
    return [Layout("ENTSO-E's day-ahead prices", dataset, cells, _finish, headings, zone, dates=DAY_FIRST)]


def _check_market(table: Table, cells: pl.DataFrame, priced: pl.DataFrame) -> None:
    def others(rows: pl.DataFrame, heading: str, pattern: str) -> list[str]:
        if not table.has(heading):
            return []
        texts = rows.select(table.cell(heading).drop_nulls().unique()).to_series()
        return sorted(text for text in texts if not re.fullmatch(pattern, bare(text)))

    if areas := others(cells, "Area", "(bzn)?iesem"):
        raise other_area(table.sheet.name, areas[0])
    if currencies := others(priced, "Currency", "(eur)?"):
        raise Refusal(f"{table.sheet.name}: it has prices in {currencies[0][:20]}. Fetch them in euro.")


def _finish(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    rows = findings.without(rows, pl.col("price_eur_mwh").is_null(), "row", "with no price")
    is_quarter = pl.col("period_end") - START == timedelta(minutes=15)
    halves = paired(rows.filter(is_quarter), "price_eur_mwh", 2, findings).with_columns(period_end=START + HALF_HOUR)
    if halves.height:
        findings.note("took the mean of each half-hour's two quarter-hourly prices")
    return pl.concat([aligned(rows.filter(~is_quarter), 30, findings), halves], how="diagonal")
