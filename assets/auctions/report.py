"""Reserve prices in the report."""

from fractions import Fraction
from typing import Any

from semsettle.calendar import MARKET_ZONE, Span
from semsettle.money import rounded
from semsettle.report.charts import COLOURS, Series, chart
from semsettle.report.content import Chapter, Grid, Headline, Picture, Section, grid, shown
from semsettle.sqltext import literal
from semsettle.workspace.snapshot import Snapshot

_MONTHS_DRAWN = 24


def sections(snapshot: Snapshot) -> list[Section]:
    if not (months := snapshot.periods_run("providers")):
        return []
    last = months[-1]
    blocks: list[Picture | Grid] = []
    for by, form in (("day", "%m-%d"), ("time of day", "%H:%M")):
        at = f"strftime(timezone({literal(MARKET_ZONE.key)}, period_start), '{form}')"
        rows = _prices(snapshot, last.span, f"upper(market) || ' ' || product as product, {at} as at")
        blocks += _lines(f"Mean price by {by} in {last}", rows)
    recent = months[-_MONTHS_DRAWN:][0].span.joined(last.span)
    if months[1:] and (monthly := _prices(snapshot, recent, "product, month as at", "lower(market) = 'dassa'")):
        blocks += _lines("Mean DASSA price by month", monthly)
    prices = {"market": "Market", "product": "Product", "zone": "Zone", "quality": "Quality", "periods": "Half-hours"}
    prices |= {"low": "Lowest", "mean": "Mean", "high": "Highest"}
    detail = _prices(snapshot, last.span, "upper(market) as market, product, zone, quality")
    blocks.append(grid(f"Prices in {last} by zone and quality", prices, detail, folded=True))
    amounts = {"dassa_eur": "DASSA", "rad_eur": "RAD", "compensation_eur": "Less compensation", "net_eur": "Net"}
    paid = snapshot.fetch(
        f"select month, run_id, {', '.join(f'sum({column}) as {column}' for column in amounts)}"
        f" from ({snapshot.sql('provider_payments')}) group by all order by month desc"
    )
    columns = {"month": "Month", **amounts, "run_id": "Run"}
    blocks.append(grid("Payments to providers, EUR", columns, paid, folded=len(paid) > 6))
    headline = None
    if paid:
        headline = Headline(f"Reserve cost, {paid[0]['month']}", f"€{shown(paid[0]['net_eur'])}", "Net of compensation")
    lead = "Clearing prices in EUR per MW for a half-hour. A mean is over half-hours, zones and qualities, unweighted."
    return [Section("Reserve", "Reserve prices", lead, blocks, headline)]


def _prices(snapshot: Snapshot, span: Span, by: str, where: str = "true") -> list[dict[str, Any]]:
    rows = snapshot.fetch(
        f"select {by}, count(*) as periods, sum(price_eur_mw) as total, min(price_eur_mw) as low,"
        f" max(price_eur_mw) as high from ({snapshot.sql('auction_prices', snapshot.pin('auction_prices', span))})"
        f" where price_eur_mw is not null and {where} group by all order by all"
    )
    return [row | {"mean": rounded(Fraction(row["total"]) / row["periods"], 2)} for row in rows]


def _lines(title: str, rows: list[dict[str, Any]]) -> list[Picture]:
    """A line for each product, in as many charts as it takes to give each a colour of its own."""
    means = {(row["product"], row["at"]): row["mean"] for row in rows}
    products, labels = (sorted({row[column] for row in rows}) for column in ("product", "at"))
    lines = [Series(product, [means.get((product, at)) for at in labels], "line") for product in products]
    return [chart(title, labels, lines[n : n + COLOURS]) for n in range(0, len(lines), COLOURS)]


CHAPTER = Chapter(20, sections)
