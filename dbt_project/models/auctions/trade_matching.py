"""DASSA Top-Up Mechanism 10.2: match the order book, then make the bilateral trades."""

from semsettle.auctions.relations import make_trades


def model(dbt, session):
    return make_trades(dbt.ref("trade_orders"), dbt.ref("dassa_awards"), dbt.ref("dassa_needs"))
