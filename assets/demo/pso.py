"""The demo's PSO cycle: two outturn years, the levies that reconcile them, and a late correction."""

from datetime import date

import polars as pl

from assets.demo import Demo, pso_data
from assets.pso.decisions import approve_levy
from semsettle.calendar import Year


def play(demo: Demo) -> None:
    first, second = pso_data.DAY_AHEAD_EUR_MWH
    sky = pl.concat([pso_data.weather(year, demo.random(f"weather {year}")) for year in (first, second)])
    earlier = {"pso_year": str(first.shift(-1)), "unit_id": pso_data.WIND, "qmlf_mwh": 150_000, "qcurllf_mwh": 19_000}
    demo.load(
        "pso-outturn",
        parameters=pso_data.capacity_prices(),
        pso_contracts=pso_data.contracts(),
        refit_prices=pso_data.refit_prices(),
        capacity_revenues=pso_data.capacity_revenues(first.span.joined(second.span), 25_000),
        curtailment_years=[earlier],
        euribor=pso_data.euribor(),
        **pso_data.half_hourly(sky),
    )
    demo.run("pso-outturn", str(first))
    demo.run("curtailment", f"{first.shift(-1)}..{second}")
    _set_levy(demo, first.shift(2), benchmark_eur_mwh=110)
    demo.load("pso-correction", capacity_revenues=pso_data.capacity_revenues(first.span, 25_400))
    demo.run("pso-outturn", f"{first}..{second}")
    _set_levy(demo, second.shift(2), benchmark_eur_mwh=62)
    _summarise(demo)


def _set_levy(demo: Demo, year: Year, benchmark_eur_mwh: int) -> None:
    demo.load(f"pso-levy-{year.start}", **pso_data.levy_inputs(year, benchmark_eur_mwh))
    demo.run("pso-levy", str(year))
    approve_levy(demo.workspace, year, "CRU (generated)", f"DEMO-PSO-{year.start}", date(year.start, 7, 31))


def _summarise(demo: Demo) -> None:
    demo.say(f"PSO levy: {len(pso_data.CAPACITY_MW)} RESS and REFIT units")
    for row in demo.rows(
        "select pso_year, levy_eur, monthly_rate_eur, sum(r_factor_eur) as r_factor"
        " from pso_levy_total join pso_levy using (pso_year) join pso_levy_lines using (pso_year)"
        " where category = 'domestic' group by all order by 1"
    ):
        demo.say(
            f"  {row['pso_year']}  levy EUR {row['levy_eur']:>14,}  R-factor {row['r_factor']:>14,}"
            f"  EUR {row['monthly_rate_eur']} a month for a home"
        )
