"""SEMOpx's market result. It comes in sections, and each series is a row of times above a row of figures."""

from collections.abc import Iterator
from itertools import zip_longest

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Column, Kind
from semsettle.errors import Refusal
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.formats.sheets import Row, Sheet
from semsettle.intake.options import START, Options
from semsettle.intake.tables import Layout, Table, altered
from semsettle.intake.values.text import bare

_CELLS = {LINE: pl.Int32, "period_start": pl.String, "minutes": pl.String, "price_eur_mwh": pl.String}


def market_result(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    if len(table.words) < 2 or table.words[0] not in ("auction", "areaset") or not table.words[1].startswith("sem"):
        return []
    if table.words[1] != "semda":
        raise Refusal(f"{table.place}: this is the auction {table.header[1][:40]}. Fetch the day-ahead one, SEM-DA.")

    def cells(_: Findings) -> Iterator[pl.DataFrame]:
        if not (prices := list(_index_prices(table.sheet))):
            raise Refusal(f"{table.sheet.name} has no euro index prices for the market ROI-DA. Fetch it again.")
        yield pl.DataFrame(prices, _CELLS, orient="row")

    def with_ends(rows: pl.DataFrame, _: Findings) -> pl.DataFrame:
        return rows.with_columns(period_end=pl.col("period_start") + pl.duration(minutes="minutes"))

    minutes = Column("minutes", Kind.INTEGER)
    dataset = altered(catalog.dataset("dam_prices"), minutes, without=("period_end",))
    return [Layout("SEMOpx's market result, ROI-DA in euro", dataset, cells, with_ends, timezone="UTC", stamp=START)]


def _index_prices(sheet: Sheet) -> Iterator[tuple[int, str, str, str]]:
    market, rows = "", sheet.rows()
    for line, cells in rows:
        label, first, second = (bare(cell) for cell in [*cells, "", ""][:3])
        if label in ("market", "marketarea"):
            market = first
        elif (market, label, second) == ("roida", "indexprices", "eur"):
            if first not in ("30", "60"):
                raise Refusal(f"{sheet.name}, line {line}: prices must be for 30 or 60 minutes. Fetch it again.")
            times, prices = next(rows, Row(line, [])), next(rows, Row(line, []))
            for time, price in zip_longest(times.cells, prices.cells, fillvalue=""):
                if time.strip() or price.strip():
                    yield prices.line, time, first, price
