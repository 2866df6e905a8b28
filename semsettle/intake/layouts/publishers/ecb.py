"""The European Central Bank's downloads."""

import polars as pl

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.intake.findings import Findings
from semsettle.intake.options import Options
from semsettle.intake.tables import Layout, Step, Table

_THREE_MONTH = "FM.M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA"
_REMEDY = f"Fetch the series {_THREE_MONTH}, the monthly mean of 3-month EURIBOR"


def _quoted(rate: pl.Expr) -> Step:
    is_absent = rate.str.strip_chars().fill_null("").is_in(["", "N/A", "-"])
    return lambda cells, findings: findings.without(cells, is_absent, "row", "with no rate")


def exchange_rates(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    """The history and the daily file, which have a column for each currency."""
    if not table.has("Date", "USD", "GBP"):
        return []
    cells = table.select({"date": table.cell("Date"), "gbp_per_eur": table.cell("GBP")}, _quoted(table.cell("GBP")))
    headings = {"date": "Date", "gbp_per_eur": "GBP"}
    return [Layout("the ECB's reference rates", catalog.dataset("fx_rates"), cells, headings=headings)]


def euribor(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    """The Data Portal's two forms: a column for each series, or a row for each observation."""
    name, dataset = "the ECB's EURIBOR series", catalog.dataset("euribor")
    if table.has("KEY", "TIME_PERIOD", "OBS_VALUE"):

        def checked(cells: pl.DataFrame, findings: Findings) -> pl.DataFrame:
            is_wanted = table.cell("KEY").str.strip_chars().eq_missing(_THREE_MONTH)
            findings.problems_in(cells.filter(~is_wanted).head(1), lambda _: f"it is another series. {_REMEDY}", "KEY")
            return _quoted(table.cell("OBS_VALUE"))(cells.filter(is_wanted), findings)

        columns = {"month": table.cell("TIME_PERIOD"), "rate_pct": table.cell("OBS_VALUE")}
        return [Layout(name, dataset, table.select(columns, checked))]
    if not (table.has("DATE", "TIME PERIOD") and any("euribor" in word for word in table.words)):
        return []
    if not (series := [heading for heading in table.header if _THREE_MONTH in heading.upper()]):
        raise Refusal(f"{table.place}: this is another of the ECB's series. {_REMEDY}.")
    rate = table.cell(series[0])
    return [Layout(name, dataset, table.select({"month": table.cell("TIME PERIOD"), "rate_pct": rate}, _quoted(rate)))]
