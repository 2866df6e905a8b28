"""A baseline: one DuckDB query that sums the charges in a CSV file. It checks nothing and keeps nothing."""

import sys

import duckdb

if __name__ == "__main__":
    # Given as parameters, these would have DuckDB import pandas and slow the baseline.
    metered, units, starts_at, ends_at, eur, gbp = (word.replace("'", "''") for word in sys.argv[1:])
    query = f"""
        select sum(greatest(qmlf_mwh, 0) * rate)
        from read_csv('{metered}', types = {{period_start: 'timestamp', qmlf_mwh: 'decimal(9, 3)'}})
        inner join (
            select *, if(jurisdiction = 'IE', '{eur}', '{gbp}')::decimal(9, 2) as rate from read_csv('{units}')
        ) using (unit_id)
        where period_start >= '{starts_at}' and period_start < '{ends_at}'
        group by jurisdiction
        order by jurisdiction
    """
    print(*(total for (total,) in duckdb.execute(query).fetchall()))
