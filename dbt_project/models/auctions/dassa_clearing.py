"""DASSA Top-Up Mechanism 10.1: the DASSA buys the cheapest MW that meet every requirement together."""

from semsettle.auctions.relations import clear_market


def model(dbt, session):
    steps = dbt.ref("offer_steps")
    return clear_market(steps.filter("market = 'dassa'"), dbt.ref("dassa_needs"))
