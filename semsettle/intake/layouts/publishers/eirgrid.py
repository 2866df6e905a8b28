"""EirGrid and SONI's quarter-hourly system data: mean MW, in local time with its offset beside it."""

from collections.abc import Iterator

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Column, Kind
from semsettle.errors import Refusal
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.layouts.publishers.quarters import paired
from semsettle.intake.layouts.time_series import mapped
from semsettle.intake.options import START, Options
from semsettle.intake.tables import Layout, Table, altered


def system_data(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    if not table.has("DateTime", "GMT Offset"):
        return []
    if not options.map:
        raise Refusal(
            f"{table.place}: EirGrid's system data names no units. Say which columns to load, as in "
            f'--map "IE Demand=SU_IE". It has: {", ".join(filter(None, table.header[2:]))}.'
        )
    wall = table.cell("DateTime").str.strip_chars().str.replace(r"^([^:]+)$", "${1} 00:00")
    columns = mapped(table, options.map, wall + "+" + table.cell("GMT Offset").str.strip_chars(" +"))

    def cells(findings: Findings) -> Iterator[pl.DataFrame]:
        for batch in table.batches(findings):
            rows = pl.concat(batch.select(LINE, **unit) for unit in columns)
            yield findings.without(rows, pl.col("qmlf_mwh").is_null(), "quarter-hour", "with no figure")

    def energy(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        """Each mean in MW lasts a quarter of an hour."""
        return paired(rows, "qmlf_mwh", 4, findings, "unit_id", "version")

    quarters = altered(catalog.dataset("metered"), Column("period_start", Kind.INSTANT))
    name = "EirGrid's system data, from MW by quarter-hour to MWh by half-hour"
    headings = {"period_start": "DateTime", "qmlf_mwh": " or ".join(sorted(options.map))}
    return [Layout(name, quarters, cells, energy, headings, stamp=START)]
