"""FASS Recommendations 9.3: cash and receipts pay what is due, then the facility does, and only then is
anything deferred. A surplus repays the facility first and arrears second. In whole cents."""

from dataclasses import astuple

import polars as pl

from semsettle.cash.waterfall import Balances, settle

AMOUNTS = ("paid", "repaid", "opening_cash", "opening_drawn", "opening_deferred", "cash", "drawn", "deferred")


def model(dbt, session):
    months = dbt.ref("cash_flows").order("month").pl().to_dicts()
    opening, rows = Balances(months[0]["cash"], months[0]["drawn"], months[0]["deferred"]), []
    for month in months:
        settled = settle(opening, month["receipts"], month["due"], month["facility_limit"])
        amounts = (settled.paid, settled.repaid, *astuple(opening), *astuple(settled.closing))
        rows.append((month["month"], *map(int, amounts)))
        opening = settled.closing
    return pl.DataFrame(rows, schema={"month": pl.String} | dict.fromkeys(AMOUNTS, pl.Int64), orient="row")
