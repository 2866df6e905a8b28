"""Clearing and trading on a run's tables, for the Python models of `providers`."""

from collections import defaultdict
from typing import Any

import duckdb
import polars as pl

from semsettle.auctions.classes import CLASSES, COUNTS, REQUIREMENTS
from semsettle.auctions.clearing import clear
from semsettle.auctions.frames import AUCTION
from semsettle.auctions.trading import Bid, Holdings, Trade, match

Relation = duckdb.DuckDBPyRelation
_KEY = "product, period_start"


def _whole(column: str, factor: int) -> str:
    return f"cast(cast({column} as decimal(38, 6)) * {factor} as bigint)"


def _needs(requirements: Relation) -> pl.DataFrame:
    return pl.DataFrame(
        requirements.select(f"{_KEY}, zone, quality, {_whole('required_mw', 1000)} as required_kw").pl()
    )


def clear_market(steps: Relation, requirements: Relation) -> pl.DataFrame:
    """A row for each auction, with a list of its `prices` and one of its `steps` from cheapest to dearest."""
    offers = steps.select(
        f"{_KEY}, unit_id, step, zone, quality, {_whole('price_eur_mw', 10**6)} as price_micro_eur,"
        f" {_whole('offered_mw', 1000)} as offered_kw"
    )
    needs, parts = _needs(requirements), []
    # A product at a time, to bound the memory.
    for product in needs["product"].unique().sort().to_list() or [""]:
        own = offers.filter(duckdb.ColumnExpression("product") == duckdb.ConstantExpression(product)).pl()
        cleared = clear(own, needs.filter(pl.col("product") == product))
        prices = cleared.prices.group_by(AUCTION).agg(prices=pl.struct(pl.exclude(AUCTION)))
        parts.append(prices.join(_merit_lists(cleared.offers), AUCTION, "left"))
    return pl.concat(parts)


def _merit_lists(offers: pl.DataFrame) -> pl.DataFrame:
    """A month has millions of steps, so each is kept as narrow as it can be."""
    step = pl.struct(
        "unit_id",
        "step",
        "price_micro_eur",
        pl.col("offered_kw", "accepted_kw").cast(pl.Int32),
        is_ni=pl.col("zone") == "NI",
        is_dynamic=pl.col("quality") == "dynamic",
    )
    in_merit = offers.filter(pl.col("offered_kw") > 0).sort("period_start", "price_micro_eur", "unit_id", "step")
    return in_merit.select(*AUCTION, steps=step).group_by(AUCTION).agg("steps")


def make_trades(orders: Relation, cleared: Relation, requirements: Relation) -> pl.DataFrame:
    """The trades that follow from `trade_orders`, numbered within each auction."""
    asked = (
        orders.filter("reason is null")
        .order("submitted_at nulls first, unit_id, buyer_id")
        .select(f"*, {_whole('price_eur_mw', 10**6)} as price, {_whole('quantity_mw', 1000)} as kw")
        .pl()
    )
    traded = asked.select(AUCTION).unique()
    awards = cleared.select(f"{_KEY}, unit_id, zone, quality, {_whole('cleared_mw', 1000)} as accepted_kw").pl()
    awards = awards.join(traded, AUCTION, "semi")
    total = pl.col("accepted_kw").sum()
    bought = _by_auction(awards.group_by(*AUCTION, "zone", "quality").agg(total))
    held = _by_auction(awards.join(asked, [*AUCTION, "unit_id"], "semi").group_by(*AUCTION, "unit_id").agg(total))
    needs = _by_auction(_needs(requirements).join(traded, AUCTION, "semi"))
    rows = []
    for auction, own in _by_auction(asked).items():
        agreed = [row for row in own if row["side"] == "bilateral"]
        kinds = {row["unit_id"]: CLASSES.index((row["zone"], row["quality"])) for row in own}
        kinds |= {row["buyer_id"]: CLASSES.index((row["buyer_zone"], row["buyer_quality"])) for row in agreed}
        holdings = Holdings(
            {row["unit_id"]: row["accepted_kw"] for row in held[auction]},
            kinds,
            _spare(bought[auction], needs[auction]),
        )
        buys, sells = ([Bid(r["unit_id"], r["price"], r["kw"]) for r in own if r["side"] == s] for s in ("buy", "sell"))
        bilateral = [Trade("bilateral", row["unit_id"], row["buyer_id"], row["kw"]) for row in agreed]
        rows += [(*auction, n, *trade) for n, trade in enumerate(match(holdings, buys, sells, bilateral), start=1)]
    columns = {"trade": pl.Int64, "kind": pl.String, "seller_id": pl.String, "buyer_id": pl.String, "kw": pl.Int64}
    return pl.DataFrame(rows, {**traded.schema, **columns}, orient="row")


def _by_auction(frame: pl.DataFrame) -> dict[tuple[Any, Any], list[dict[str, Any]]]:
    groups = defaultdict(list)
    for row in frame.iter_rows(named=True):
        groups[row["product"], row["period_start"]].append(row)
    return groups


def _spare(bought: list[dict[str, Any]], needs: list[dict[str, Any]]) -> list[int]:
    """The kW bought beyond each requirement. One that was short has none."""
    by_class = {(row["zone"], row["quality"]): row["accepted_kw"] for row in bought}
    required = {(row["zone"], row["quality"]): row["required_kw"] for row in needs}
    met = COUNTS @ [by_class.get(kind, 0) for kind in CLASSES]
    return [max(int(kw) - required.get(row, 0), 0) for kw, row in zip(met, REQUIREMENTS, strict=True)]
