"""SEMOpx's market result. It comes in sections, and each series is a row of times above a row of figures."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.intake.formats.sheets import Row, Sheet, held
from semsettle.intake.layouts.layout import MINUTES, Layout, OtherMarket, firmly
from semsettle.intake.options import COMMA, POINT, START
from semsettle.intake.tables import Table
from semsettle.intake.values import zones
from semsettle.intake.values.text import bare

_NAME = "SEMOpx's market result, ROI-DA in euro"
_HEADER = ("period_start", MINUTES, "price_eur_mwh")
_SECTION = re.compile(r"(?:auction|areaset) sem\w+|market(?:area)? (?:roi|ni)(?:da|ida\d)")


def market_result(table: Table, catalog: Catalog) -> list[Layout]:
    if not _SECTION.fullmatch(" ".join(table.words[:2])):
        return []
    if table.words[1] not in ("semda", "roida", "nida"):
        auction = table.header[1][:40]
        raise OtherMarket(f"{table.place}: this is the auction {auction}. Fetch the day-ahead one, SEM-DA.")
    if not (prices := list(_index_prices(table.sheet))):
        raise Refusal(f"{table.sheet.name} has no euro index prices for the market ROI-DA. Fetch it again.")
    rows = held(table.sheet.name, [Row(0, _HEADER), *prices])
    grid = Table(replace(table.sheet, rows=rows, stream=None, ending=None, width=0, remarks=()), 0, table.options)
    # Its prices have no marks for thousands, so 91,250 is a little over 91.
    has_commas = any(re.search(r",\d*\s*$", row.cells[2]) for row in prices)
    layout = Layout(
        _NAME,
        grid,
        catalog.dataset("dam_prices"),
        [{name: grid.cell(name) for name in _HEADER}],
        known=firmly(_NAME, zone=zones.UTC, stamp=START, unit="EUR/MWh"),
        decimal=COMMA if has_commas else POINT,
    )
    return [layout]


def _index_prices(sheet: Sheet) -> Iterator[Row]:
    market, rows = "", sheet.rows()
    for line, cells in rows:
        if not cells[0].lstrip()[:1].isalpha():
            continue
        label, first, second = (bare(cell) for cell in [*cells, "", ""][:3])
        if label in ("market", "marketarea"):
            market = first
        elif (market, label, second) == ("roida", "indexprices", "eur"):
            if first not in ("15", "30", "60"):
                raise Refusal(f"{sheet.name}, line {line}: prices must be for 15, 30 or 60 minutes. Fetch it again.")
            times, prices = next(rows, Row(line, [])), next(rows, Row(line, []))
            for time, price in zip_longest(times.cells, prices.cells, fillvalue=""):
                if time.strip() or price.strip():
                    yield Row(prices.line, [time, first, price])
