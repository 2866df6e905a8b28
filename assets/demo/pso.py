"""The demo's PSO cycle: what the supported units earned, and the levy that reconciles it."""

import polars as pl

from assets.demo import Demo, pso_data, through
from assets.demo.timeline import levy_decided_on
from assets.pso.decisions import approve_levy
from assets.pso.parameters import BACKSTOPS
from semsettle.calendar import Year, as_of


def play(demo: Demo) -> None:
    years, (_, refit2_backstop, _) = demo.timeline.levy_years, BACKSTOPS
    first = years[0].shift(-2)
    demo.load(
        "pso-contracts",
        pso_contracts=pso_data.contracts(first, refit_ends=demo.workspace.snapshot().value(refit2_backstop)),
        **pso_data.prices_and_terms(first.span.joined(years[-1].span)),
    )
    for year in years:
        supported, paid = _units(demo, year), _units(demo, year.shift(-2))
        demo.load(f"pso-levy-{year.start}", **pso_data.levy_inputs(year, supported=supported, paid=paid))
        _settle(demo)
        demo.run("pso-levy", str(year))
        if (decided_on := levy_decided_on(year)) <= demo.timeline.today:
            with as_of(decided_on):
                approve_levy(demo.workspace, year, "CRU (generated)", f"DEMO-PSO-{year.start}", decided_on)
                demo.run("pso-publication", str(year))


def _units(demo: Demo, year: Year) -> list[str]:
    return sorted({row["unit_id"] for row in demo.workspace.snapshot().rows("pso_contracts", year.span)})


def _settle(demo: Demo) -> None:
    if years := demo.due("pso-outturn"):
        sky = pl.concat(pso_data.weather(year, demo.random(f"weather {n}")) for n, year in enumerate(years))
        demo.load("pso-outturn", **pso_data.outturn_inputs(list(years), sky))
        with as_of(max(years.values())):
            demo.run("pso-outturn", through(years))
            demo.run("curtailment", through(demo.due("curtailment")))


def finish(demo: Demo) -> None:
    [contracts] = demo.rows("select count(distinct unit_id) as units from pso_contracts")
    demo.say(f"PSO levy: {contracts['units']} RESS and REFIT units")
    for row in demo.rows(
        "select pso_year, outturn_year, levy_eur, monthly_rate_eur from pso_levy_total"
        " join pso_levy using (pso_year) where category = 'domestic' order by 1"
    ):
        demo.say(
            f"  {row['pso_year']}  levy EUR {row['levy_eur']:,}, which reconciles {row['outturn_year']}: "
            f"EUR {row['monthly_rate_eur']} a month for a home"
        )
