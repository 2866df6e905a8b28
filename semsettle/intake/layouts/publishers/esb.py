"""ESB Networks' download of a smart meter's half-hours: mean kW or kWh, stamped at their ends in Irish time."""

import polars as pl

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.intake.layouts.layout import Layout, dropping, firmly, is_blank
from semsettle.intake.layouts.publishers.selection import by_label, check_single, texts_in
from semsettle.intake.options import DAY_FIRST, END
from semsettle.intake.statements import Statement, Topic
from semsettle.intake.tables import Table
from semsettle.intake.values import zones
from semsettle.intake.values.text import bare

_NAME = "ESB Networks' meter download"
_VALUE, _TYPE, _TIME = "Read Value", "Read Type", "Read Date and End Time"
_REMEDY = 'Name a unit for each flow that is wanted, as in --map "import=SU_400101" --map "export=GU_400101"'


def meter_download(table: Table, catalog: Catalog) -> list[Layout]:
    if not table.has("MPRN", _VALUE, _TYPE, _TIME):
        return []
    types, units = texts_in(table, _TYPE), table.options.map or {}
    if registers := [text for text in types if "register" in bare(text)]:
        raise Refusal(
            f"{table.place}: {registers[0][:60]} is a meter's running total. Download the 30-minute readings instead."
        )
    if not units:
        raise Refusal(f"{table.place}: {_NAME} names no units. {_REMEDY}.")
    check_single(table, "MPRN")
    if [bare(label) for label in units] != [bare(_VALUE)]:
        unit = by_label(table, _TYPE, units, lambda label, text: bare(label) in bare(text))
    elif all(any(flow in bare(text) for text in types) for flow in ("import", "export")):
        raise Refusal(f"{table.place}: it has both import and export, which must be kept apart. {_REMEDY}.")
    else:
        unit = pl.lit(next(iter(units.values())))
    layout = Layout(
        _NAME,
        table,
        catalog.dataset("metered"),
        [{"unit_id": unit, "period_start": table.cell(_TIME), "qmlf_mwh": table.cell(_VALUE)}],
        sift=[
            dropping(unit.is_null(), "row", "of a flow that --map does not name"),
            dropping(is_blank(table.cell(_VALUE)), "row", "with no figure"),
        ],
        consulted=["MPRN", _TYPE],
        known=firmly(_NAME, zone=zones.IRISH, stamp=END) | {Topic.UNIT: Statement(("kW", "kWh"), _NAME)},
        dates=DAY_FIRST,
        is_chosen=True,
        has_gaps=True,
    )
    return [layout]
