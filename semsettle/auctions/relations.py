"""Clearing and trading on a run's tables, for the Python models of `providers`."""

from collections import defaultdict
from typing import Any

import duckdb
import polars as pl

from semsettle.auctions.classes import CLASSES, COUNTS, REQUIREMENTS
from semsettle.auctions.clearing import clear
from semsettle.auctions.frames import AUCTION
from semsettle.auctions.holdings import Holdings
from semsettle.auctions.trading import Bid, Trade, match
from semsettle.money import rounded

Relation = duckdb.DuckDBPyRelation
Row = dict[str, Any]
_KEY = "product, period_start"
_TRADE = {
    "trade": pl.Int64,
    "kind": pl.String,
    "seller_id": pl.String,
    "buyer_id": pl.String,
    "kw": pl.Int64,
    "price_micro_eur": pl.Int64,
    "buyer_micro_eur": pl.Int64,
}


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
    """The trades that follow from `trade_orders`, numbered within each auction.

    Each has the DASSA price that its kW keep, and the mean price of all that its buyer holds once trading is over.
    """
    asked = (
        orders.filter("reason is null")
        .select(
            f"*, {_whole('price_eur_mw', 10**6)} as price, {_whole('quantity_mw', 1000)} as kw,"
            " coalesce(epoch_us(submitted_at), 0) as time"
        )
        .pl()
    )
    traded = asked.select(AUCTION).unique()
    awards = cleared.select(
        f"{_KEY}, unit_id, zone, quality, {_whole('cleared_mw', 1000)} as accepted_kw,"
        f" {_whole('cleared_eur_mw', 10**6)} as price"
    ).pl()
    awards = awards.join(traded, AUCTION, "semi")
    bought = _by_auction(awards.group_by(*AUCTION, "zone", "quality").agg(pl.col("accepted_kw").sum()))
    traders = asked.unpivot(["unit_id", "buyer_id"], index=AUCTION, value_name="trader")
    held = _by_auction(awards.join(traders, left_on=[*AUCTION, "unit_id"], right_on=[*AUCTION, "trader"], how="semi"))
    needs = _by_auction(_needs(requirements).join(traded, AUCTION, "semi"))
    rows = [
        {"product": auction[0], "period_start": auction[1], **trade}
        for auction, own in _by_auction(asked).items()
        for trade in _trades(own, held[auction], _spare(bought[auction], needs[auction]))
    ]
    return pl.DataFrame(rows, {**traded.schema, **_TRADE})


def _trades(asked: list[Row], held: list[Row], spare: list[int]) -> list[Row]:
    agreed = [row for row in asked if row["side"] == "bilateral"]
    kinds = {row["unit_id"]: CLASSES.index((row["zone"], row["quality"])) for row in asked}
    kinds |= {row["buyer_id"]: CLASSES.index((row["buyer_zone"], row["buyer_quality"])) for row in agreed}
    holdings = Holdings(
        held={row["unit_id"]: row["accepted_kw"] for row in held},
        kinds=kinds,
        spare=spare,
        prices={row["unit_id"]: row["price"] for row in held},
    )
    buys, sells = (
        [Bid(row["unit_id"], row["price"], row["kw"], row["time"]) for row in asked if row["side"] == side]
        for side in ("buy", "sell")
    )
    bilateral = [Trade("bilateral", row["unit_id"], row["buyer_id"], row["kw"]) for row in agreed]
    made = list(match(holdings, buys, sells, bilateral))
    return [
        {
            "trade": number,
            "kind": trade.kind,
            "seller_id": trade.seller_id,
            "buyer_id": trade.buyer_id,
            "kw": trade.kw,
            "price_micro_eur": int(rounded(trade.price, 0)),
            "buyer_micro_eur": int(rounded(holdings.price(trade.buyer_id), 0)),
        }
        for number, trade in enumerate(made, start=1)
    ]


def _by_auction(frame: pl.DataFrame) -> dict[tuple[Any, Any], list[Row]]:
    groups = defaultdict(list)
    for row in frame.iter_rows(named=True):
        groups[row["product"], row["period_start"]].append(row)
    return groups


def _spare(bought: list[Row], needs: list[Row]) -> list[int]:
    """The kW bought beyond each requirement. One that was short has none."""
    by_class = {(row["zone"], row["quality"]): row["accepted_kw"] for row in bought}
    required = {(row["zone"], row["quality"]): row["required_kw"] for row in needs}
    met = COUNTS @ [by_class.get(kind, 0) for kind in CLASSES]
    return [max(int(kw) - required.get(row, 0), 0) for kw, row in zip(met, REQUIREMENTS, strict=True)]
