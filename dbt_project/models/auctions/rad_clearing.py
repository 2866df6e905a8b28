"""DASSA Top-Up Mechanism 7.4.3: the RAD clears as the DASSA does, on what is still needed and available."""

from semsettle.auctions.relations import clear_market


def model(dbt, session):
    return clear_market(dbt.ref("rad_steps"), dbt.ref("rad_needs"))
