"""EirGrid and SONI's figures for the system: mean MW by the quarter-hour, in Irish time."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import polars as pl

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.intake.formats.sheets import Row
from semsettle.intake.layouts.layout import Layout, Series, Step, dropping, firmly, is_blank
from semsettle.intake.layouts.publishers.selection import by_label, check_single
from semsettle.intake.layouts.time_series import mapped
from semsettle.intake.options import START
from semsettle.intake.tables import Table
from semsettle.intake.values import zones
from semsettle.intake.values.text import bare

_DASHBOARD = "EirGrid's dashboard"
_RECORD = ("EffectiveTime", "FieldName", "Region", "Value")
_BARE_RECORD = re.compile(r"\d\d-\w{3}-\d{4} [\d:]{8},[A-Z_0-9]+,(?:ROI|NI|ALL),[-\d.]*")


def system_data(table: Table, catalog: Catalog) -> list[Layout]:
    """The yearly workbook. Its column of offsets tells the repeated hours apart."""
    if not table.has("DateTime", "GMT Offset"):
        return []
    is_regional = any(re.match(r"(?:IE|NI|AI)\b", heading) for heading in table.header)
    if not (is_regional or any(":15" in cell for cell in table.sampled(table.position("DateTime")))):
        return []
    name = "EirGrid's system data"
    series = _by_column(table, name, "DateTime")
    return [
        replace(
            _layout(name, table, catalog, series),
            known=firmly(name, zone=zones.IRISH, stamp=START, unit="MW", interval="15"),
        )
    ]


def dashboard(table: Table, catalog: Catalog) -> list[Layout]:
    """The CSV download, whose headings give the unit."""
    if "DATE & TIME" not in map(str.upper, table.header) or not table.has("REGION"):
        return []
    series = _by_column(table, _DASHBOARD, "DATE & TIME")
    check_single(table, "REGION")
    return [_layout(_DASHBOARD, table, catalog, series)]


def dashboard_records(table: Table, catalog: Catalog) -> list[Layout]:
    """The dashboard's JSON, which is often saved as CSV with no header."""
    if table.at == 0 and _BARE_RECORD.fullmatch(",".join(table.header)):
        rows = table.sheet.rows
        table = replace(table, sheet=replace(table.sheet, rows=lambda: chain([Row(0, _RECORD)], rows())))
    if not table.has(*_RECORD):
        return []
    if not (units := table.options.map):
        raise _no_units(table, _DASHBOARD, sorted(set(table.sampled(table.position("FieldName")))))
    check_single(table, "Region")
    if [bare(label) for label in units] == ["value"]:
        check_single(table, "FieldName")
        unit = pl.lit(next(iter(units.values())))
    else:
        unit = by_label(table, "FieldName", units, lambda label, text: bare(label) == bare(text))
    series = {"unit_id": unit, "period_start": table.cell("EffectiveTime"), "qmlf_mwh": table.cell("Value")}
    layout = _layout(_DASHBOARD, table, catalog, [series], dropping(unit.is_null(), "row", "that --map does not name"))
    return [replace(layout, known={**layout.known, **firmly(_DASHBOARD, unit="MW")})]


def _by_column(table: Table, name: str, times: str) -> list[Series]:
    if not table.options.map:
        others = [heading for heading in table.header if bare(heading) not in ("", "datetime", "gmtoffset", "region")]
        raise _no_units(table, name, others)
    return mapped(table, table.options.map, table.cell(times))


def _no_units(table: Table, name: str, figures: Sequence[str]) -> Refusal:
    return Refusal(
        f"{table.place}: {name} names no units. Say which figures to load, as in "
        f'--map "{next(iter(figures), "IE Demand")}=SU_IE". It has: {", ".join(figures)}.'
    )


def _layout(name: str, table: Table, catalog: Catalog, series: Sequence[Series], *sift: Step) -> Layout:
    return Layout(
        name,
        table,
        catalog.dataset("metered"),
        series,
        sift=sift,
        clean=[dropping(is_blank(pl.col("qmlf_mwh"), "-", "null"), "quarter-hour", "with no figure")],
        consulted=["Region", "FieldName"],
        known=firmly(name, zone=zones.IRISH, stamp=START),
        is_chosen=True,
        has_gaps=True,
    )
