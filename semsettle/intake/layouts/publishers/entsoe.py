"""Day-ahead prices from ENTSO-E's Transparency Platform: its old and new downloads, and its bulk file."""

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Column, Kind
from semsettle.errors import Refusal
from semsettle.intake.layouts.layout import MINUTES, Layout, OtherMarket, altered, dropping, firmly, is_blank
from semsettle.intake.layouts.publishers.selection import Wanted, only
from semsettle.intake.options import DAY_FIRST, START
from semsettle.intake.tables import Table
from semsettle.intake.values import zones
from semsettle.intake.values.text import bare

_NAME = "ENTSO-E's day-ahead prices"
_AREA = "BZN|IE(SEM)"
# A file that says CET follows summer time all the same.
_ZONES = {"cet": zones.CET, "wet": zones.IRISH, "eet": zones.EET, "utc": zones.UTC}
_NO_PRICE = ("n/a", "n/e", "-")
_ELSEWHERE = {"other": "prices for another area than the all-island market", "remedy": f"Fetch {_AREA}"}
_WANTED = (
    Wanted("Area", "(bzn)?iesem", **_ELSEWHERE),
    Wanted("AreaCode", "10y1001a1001a59c", **_ELSEWHERE),
    Wanted("ContractType", "|dayahead|a01", "prices that are not day-ahead", "Fetch the contract type A01"),
    Wanted("Sequence", "[^2-9]*", "a later auction's sequence", "Fetch the first, which is the day-ahead market's"),
    Wanted("Currency", "|eur", "prices in another currency", "Fetch them in euro"),
)
_CONSULTED = [wanted.heading for wanted in _WANTED]


def day_ahead_prices(table: Table, catalog: Catalog) -> list[Layout]:
    def heading(start: str) -> str | None:
        return next((text for text in table.header if bare(text).startswith(start)), None)

    if not ((unit := heading("mtu")) and (price := heading("dayaheadprice"))):
        return []
    if not (zone := _ZONES.get(bare(unit)[3:6])):
        raise Refusal(f"{table.place}: the time zone of {unit!r} is not known. Fetch the prices in UTC or CET.")
    if not table.has("Area") and bare(area := heading("bzn") or "an area that is not named") != bare(_AREA):
        raise OtherMarket(
            f"{table.place}: these are prices for {area[:60]}, and not for the all-island market. Fetch {_AREA}."
        )
    if not ("eur" in bare(price) or table.has("Currency")):
        raise Refusal(f"{table.place}: the prices are not said to be in euro. Fetch them in EUR/MWh.")
    interval = table.cell(unit).str.replace("\u2013", "-").str.split_exact(" - ", 1)
    is_absent = is_blank(table.cell(price), *_NO_PRICE)
    # October's unpriced rows stay for now, since their order tells the repeated hours apart.
    is_october = table.cell(unit).str.contains(r"^\s*\d\d[./]10[./]")
    series = {
        "period_start": interval.struct[0],
        "period_end": interval.struct[1],
        "price_eur_mwh": pl.when(~is_absent).then(table.cell(price)),
    }
    layout = Layout(
        _NAME,
        table,
        altered(catalog.dataset("dam_prices"), Column("price_eur_mwh", Kind.DECIMAL, optional=True)),
        [series],
        sift=[*only(table, _WANTED), dropping(is_absent & ~is_october, "row", "with no price")],
        finish=[dropping(pl.col("price_eur_mwh").is_null(), "row", "with no price")],
        consulted=[*_CONSULTED, _AREA],
        known=firmly(_NAME, zone=zone),
        dates=DAY_FIRST,
    )
    return [layout]


def bulk_prices(table: Table, catalog: Catalog) -> list[Layout]:
    """The file library's monthly file, which has every area and auction, in UTC. An A44 document is laid out alike."""
    time, price = (
        next(filter(table.has, headings), None)
        for headings in (("DateTime(UTC)", "DateTime"), ("Price[Currency/MWh]", "Price"))
    )
    if not (time and price and table.has("AreaCode", "ResolutionCode", "Currency")):
        return []
    series = {
        "period_start": table.cell(time),
        MINUTES: table.cell("ResolutionCode").str.replace(r"^\s*PT1H\s*$", "60").str.replace(r"PT(\d+)M", "${1}"),
        "price_eur_mwh": table.cell(price),
    }
    layout = Layout(
        _NAME,
        table,
        catalog.dataset("dam_prices"),
        [series],
        sift=[*only(table, _WANTED), dropping(is_blank(table.cell(price), *_NO_PRICE), "row", "with no price")],
        consulted=_CONSULTED,
        known=firmly(_NAME, zone=zones.UTC, stamp=START),
    )
    return [layout]
