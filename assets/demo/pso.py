"""The demo's PSO cycle: two outturn years, their claims, the levies that reconcile them, and a late correction."""

from datetime import date
from decimal import Decimal

import polars as pl

from assets.demo import Demo, pso_data
from assets.pso.decisions import approve_levy
from semsettle.calendar import Month, Year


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
        **pso_data.later_competitions(),
        **pso_data.half_hourly(sky),
    )
    demo.run("pso-outturn", str(first))
    _claim(demo, first, second)
    demo.run("curtailment", f"{first.shift(-1)}..{second}")
    _set_levy(demo, first.shift(2), benchmark_eur_mwh=110, starts=Month(first.start + 3, 3))
    demo.load("pso-correction", capacity_revenues=pso_data.capacity_revenues(first.span, 25_400))
    demo.run("pso-outturn", f"{first}..{second}")
    _set_levy(demo, second.shift(2), benchmark_eur_mwh=62)
    demo.run("pso-publication", f"{first.shift(2)}..{second.shift(2)}")
    _summarise(demo)


def _claim(demo: Demo, first: Year, second: Year) -> None:
    """The first year's claims are right until it is corrected. For the second, only one has come."""
    earned = demo.rows(
        "select unit_id, supplier_id, output_mwh as claimed_mwh, support_eur as claimed_eur from pso_outturn order by 1"
    )
    unmetered = {"unit_id": pso_data.COMMUNITY, "supplier_id": "PT_400004", "claimed_mwh": 1890, "claimed_eur": 19_250}
    demo.load("pso-claims", pso_claims=[*pso_data.claims(earned, first), *pso_data.claims([unmetered], second)])


def _set_levy(demo: Demo, year: Year, benchmark_eur_mwh: int, starts: Month | None = None) -> None:
    """A levy that starts late is also cut to three quarters, and the rest is carried to the next."""
    demo.load(f"pso-levy-{year.start}", **pso_data.levy_inputs(year, benchmark_eur_mwh))
    demo.run("pso-levy", str(year))
    [levy] = demo.rows(f"select levy_eur from pso_levy_total where pso_year = '{year}'")
    approve_levy(
        demo.workspace,
        year,
        by="CRU (generated)",
        reference=f"DEMO-PSO-{year.start}",
        decided_on=date(year.start, 7, 31),
        amount=round(levy["levy_eur"] * Decimal("0.75"), 2) if starts else None,
        first_month=starts,
    )


def _summarise(demo: Demo) -> None:
    demo.say(f"PSO levy: {len(pso_data.CAPACITY_MW)} RESS and REFIT units")
    for row in demo.rows(
        "select pso_year, decided_eur, rates.first_month, monthly_rate_eur, sum(r_factor_eur) as r_factor"
        " from pso_decided_levy join pso_published_rates as rates using (pso_year)"
        " join pso_levy_lines using (pso_year) where category = 'domestic' group by all order by 1"
    ):
        demo.say(
            f"  {row['pso_year']}  levy EUR {row['decided_eur']:>14,}  R-factor {row['r_factor']:>14,}"
            f"  EUR {row['monthly_rate_eur']} a month for a home, from {row['first_month']}"
        )
    counts = demo.rows("select status, count(*) as n from pso_outturn_claims group by status order by status")
    demo.say("  Claims by status: " + ", ".join(f"{row['status'].replace('_', ' ')} {row['n']}" for row in counts))
