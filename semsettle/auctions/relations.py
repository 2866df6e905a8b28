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
_BATCH = 1400
"""Auctions cleared together: about a month of one product."""
_TRADE = {
    "trade": pl.Int64,
    "kind": pl.String,
    "seller_id": pl.String,
    "buyer_id": pl.String,
    "kw": pl.Int64,
    "price_micro_eur": pl.Int64,
    "buyer_micro_eur": pl.Int64,
}


def _whole(column: str, places: int) -> pl.Expr:
    """A decimal as a count of its last place."""
    return pl.col(column).cast(pl.Decimal(38, places)).to_physical().cast(pl.Int64)


def _kw(column: str) -> pl.Expr:
    return _whole(column, 3)


def _micro_eur(column: str) -> pl.Expr:
    return _whole(column, 6)


def _needs(requirements: Relation) -> pl.DataFrame:
    return pl.DataFrame(requirements.pl().select(*AUCTION, "zone", "quality", required_kw=_kw("required_mw")))


def clear_market(steps: Relation, requirements: Relation) -> pl.DataFrame:
    """A row for each auction, with a list of its `prices` and one of its `steps` from cheapest to dearest."""
    named, product, parts = [*AUCTION, "unit_id", "step", "zone", "quality"], duckdb.ColumnExpression("product"), []
    for needs in _batches(_needs(requirements)):
        first, last = map(duckdb.ConstantExpression, (needs["product"].min(), needs["product"].max()))
        own = steps.filter(product.between(first, last)).select(*named, "price_eur_mw", "offered_mw").pl()
        offers = own.select(*named, price_micro_eur=_micro_eur("price_eur_mw"), offered_kw=_kw("offered_mw"))
        cleared = clear(offers, needs)
        prices = cleared.prices.group_by(AUCTION).agg(prices=pl.struct(pl.exclude(AUCTION)))
        parts.append(prices.join(_merit_lists(cleared.offers), AUCTION, "left"))
    return pl.concat(parts)


def _batches(needs: pl.DataFrame) -> list[pl.DataFrame]:
    """A few products at a time, to bound the memory."""
    products = needs.group_by("product").agg(auctions=pl.n_unique("period_start")).sort("product")
    batches = products.select("product", batch=pl.col("auctions").cum_sum() // _BATCH)
    return needs.join(batches, "product").partition_by("batch", include_key=False) or [needs]


def _merit_lists(offers: pl.DataFrame) -> pl.DataFrame:
    """A month has millions of steps, so each is kept as narrow as it can be. They sort by their first three fields."""
    step = pl.struct(
        "price_micro_eur",
        "unit_id",
        "step",
        pl.col("offered_kw", "accepted_kw").cast(pl.Int32),
        is_ni=pl.col("zone") == "NI",
        is_dynamic=pl.col("quality") == "dynamic",
    )
    steps = offers.filter(pl.col("offered_kw") > 0).select(*AUCTION, steps=step)
    return steps.group_by(AUCTION).agg(pl.col("steps").sort())


def make_trades(orders: Relation, cleared: Relation, requirements: Relation) -> pl.DataFrame:
    """The trades that follow from `trade_orders`, numbered within each auction.

    Each has the DASSA price that its kW keep, and the mean price of all that its buyer holds once trading is over.
    """
    asked = orders.filter("reason is null").pl()
    asked = asked.with_columns(
        price=_micro_eur("price_eur_mw"), kw=_kw("quantity_mw"), time=pl.col("submitted_at").dt.epoch().fill_null(0)
    )
    traded = asked.select(AUCTION).unique()
    awards = cleared.pl().join(traded, AUCTION, "semi")
    awards = awards.with_columns(accepted_kw=_kw("cleared_mw"), price=_micro_eur("cleared_eur_mw"))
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
