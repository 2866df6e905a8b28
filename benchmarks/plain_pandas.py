"""A baseline: the same sum as a plain pandas script would do it, in floats."""

import sys

import pandas as pd

if __name__ == "__main__":
    metered, units, starts_at, ends_at, eur, gbp = sys.argv[1:]
    readings = pd.read_csv(metered, parse_dates=["period_start"], date_format="ISO8601")
    readings = readings[readings["period_start"].between(starts_at, ends_at, inclusive="left")]
    readings = readings.merge(pd.read_csv(units, usecols=["unit_id", "jurisdiction"]), on="unit_id")
    rates = readings["jurisdiction"].map({"IE": float(eur), "NI": float(gbp)})
    charges = readings["qmlf_mwh"].clip(lower=0) * rates
    print(*charges.groupby(readings["jurisdiction"]).sum())
