"""FASS Recommendations 9.3: payments are cut pro rata to what is due, and arrears are repaid pro rata to
what is owed. Spare cents go by largest remainder, ties to the lower id. In whole cents."""

import polars as pl

from semsettle.cash.waterfall import share

SCHEMA = dict.fromkeys(("month", "participant_id"), pl.String) | dict.fromkeys(
    ("opening", "paid", "repaid", "outstanding"), pl.Int64
)


def model(dbt, session):
    claims = dbt.ref("payee_claims").pl()
    arrears = dict(claims.filter(pl.col("brought_forward") > 0).select("participant_id", "brought_forward").rows())
    rows = []
    for month, paid, repaid in dbt.ref("waterfall").select("month, paid, repaid").order("month").fetchall():
        dues = dict(claims.filter(month=month).select("participant_id", "due").rows())
        shares = share(paid, repaid, dues, arrears)
        rows += [(month, who, arrears.get(who, 0), s.paid, s.repaid, s.outstanding) for who, s in shares.items()]
        arrears = {who: s.outstanding for who, s in shares.items() if s.outstanding}
    return pl.DataFrame(rows, schema=SCHEMA, orient="row")
