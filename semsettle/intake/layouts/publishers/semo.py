"""The market operator's reports and its register of units. A report's times are UTC, and do not say so."""

import polars as pl

from semsettle.catalog import Catalog
from semsettle.intake.findings import Findings
from semsettle.intake.layouts.layout import Layout, dropping, firmly, is_blank
from semsettle.intake.options import START
from semsettle.intake.tables import Table
from semsettle.intake.values import zones

_KINDS = {"SUPPLIER_UNIT": "supplier", "GENERATOR": "generator", "DEMAND_SIDE_UNIT": "demand_side"}
_STORAGE_FUELS = ["BATTERY", "PUMP_STORAGE"]


def meter_data(table: Table, catalog: Catalog) -> list[Layout]:
    """Report BM-086. MeteredMW is MWh in the half-hour, and a later row corrects an earlier one."""
    headings = {"unit_id": "ResourceName", "period_start": "StartTime", "qmlf_mwh": "MeteredMW"}
    return _report(table, "SEMO's meter data", catalog, "metered", headings, last_wins=True)


def imbalance_prices(table: Table, catalog: Catalog) -> list[Layout]:
    """Report BM-026."""
    headings = {"period_start": "StartTime", "pimb_eur_mwh": "ImbalanceSettlementPrice"}
    return _report(table, "SEMO's imbalance prices", catalog, "imbalance_prices", headings, last_wins=False)


def _report(
    table: Table, name: str, catalog: Catalog, dataset: str, headings: dict[str, str], *, last_wins: bool
) -> list[Layout]:
    if not table.has(*headings.values()):
        return []
    columns = {column: table.cell(heading) for column, heading in headings.items()}
    *_, figure = columns.values()
    layout = Layout(
        name,
        table,
        catalog.dataset(dataset),
        [columns],
        sift=[dropping(is_blank(figure), "row", "with no figure")],
        known=firmly(name, zone=zones.UTC, stamp=START, unit="MWh" if dataset == "metered" else "EUR/MWh"),
        misnamed=["MeteredMW"],
        is_chosen=True,
        last_wins=last_wins,
    )
    return [layout]


def register(table: Table, catalog: Catalog) -> list[Layout]:
    if not table.has("Party Name", "Participant Name", "Resource Name", "Resource Type", "Effective Date"):
        return []

    def code(heading: str) -> pl.Expr:
        cell = table.cell(heading) if table.has(heading) else pl.lit(None, pl.String)
        return cell.str.strip_chars().str.to_uppercase().str.replace_all(" ", "_")

    unit = code("Resource Name")
    kind = code("Resource Type").replace_strict(_KINDS, default="other")
    is_storage = (kind == "generator") & code("Fuel Type").is_in(_STORAGE_FUELS)
    place = unit.str.extract(r"_(4|5|ROI|NI)").replace_strict({"4": "IE", "5": "NI", "ROI": "IE", "NI": "NI"})
    units = {
        "unit_id": unit,
        "valid_from": table.cell("Effective Date").str.replace(r"[T ]\d\d?:\d\d.*", ""),
        "participant_id": table.cell("Participant Name"),
        "kind": pl.when(is_storage).then(pl.lit("storage")).when(code("Resource Type").is_not_null()).then(kind),
        "jurisdiction": place,
    }
    participants = {"participant_id": table.cell("Participant Name"), "name": table.cell("Party Name")}
    has_left = code("Registered").str.starts_with("DE")

    def one_each(rows: pl.DataFrame, _: Findings) -> pl.DataFrame:
        """A participant is named beside each of its units, and not always alike."""
        return rows.unique("participant_id", keep="last", maintain_order=True)

    name = "SEMO's register of units"
    headings = {
        "unit_id": "Resource Name",
        "valid_from": "Effective Date",
        "jurisdiction": "Resource Name (its number)",
    }
    used = ["Party Name", "Resource Name", "Resource Type", "Fuel Type", "Registered", "Effective Date"]
    registered = dropping(has_left, "deregistered unit", "for which the register gives no end date")
    return [
        Layout(name, table, catalog.dataset("units"), [units], sift=[registered], consulted=used, headings=headings),
        Layout(
            name,
            table,
            catalog.dataset("participants"),
            [participants],
            sift=[lambda cells, _: cells.filter(~has_left.fill_null(False))],
            finish=[one_each],
            consulted=used,
        ),
    ]
