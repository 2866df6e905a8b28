"""Rates for the years ahead, with the k-factor collected at once and spread over several years.

Respondents asked for both (FASS Recommendations 3.2 and 4.2), and the recommendations adopt neither.
"""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from uuid import uuid4

from assets.fass.analysis.year_basis import basis_of
from assets.fass.parameters import COST_GROWTH, DEMAND_GROWTH, RATE_DECIMALS
from semsettle.calendar import Span, Year
from semsettle.errors import Refusal
from semsettle.money import from_cents, rounded, split, to_cents
from semsettle.workspace import database
from semsettle.workspace.snapshot import Snapshot


class Prospect(NamedTuple):
    tariff_year: str
    cost_basis: str
    demand_basis: str
    forecast_cost_eur: Decimal
    forecast_demand_mwh: Decimal
    k_factor_eur: Decimal
    rate_eur_mwh: Decimal
    spread_k_factor_eur: Decimal
    spread_rate_eur_mwh: Decimal
    carried_eur: Decimal
    """What spreading leaves to be financed at the year's end."""


def rate_outlook(
    snapshot: Snapshot,
    first: Year,
    count: int,
    spread: int,
    cost_growth: Decimal | None = None,
    demand_growth: Decimal | None = None,
) -> list[Prospect]:
    """The forecasts are taken to come true, so no year adds a k-factor of its own."""
    basis, years = basis_of(snapshot, first), [first.shift(n) for n in range(max(count, spread))]
    costs = _forecast_costs(snapshot, years[1:]) | {str(first): basis.cost_eur}
    demands = {row["tariff_year"]: row["demand_mwh"] for row in snapshot.rows("forecast_demand")}
    demands[str(first)] = basis.demand_mwh
    k_factor = to_cents(basis.k_factor_eur)
    shares = split(k_factor, [int(n < spread) for n in range(len(years))])
    cost, demand, prospects = basis.cost_eur, basis.demand_mwh, []
    for n, year in enumerate(years):
        # The forecasts of the year of go-live cover its live part only.
        whole_year = Fraction(_days(first.span), _days(basis.live)) if n == 1 else Fraction(1)
        growth = [
            whole_year * (1 + Fraction(snapshot.value(parameter, year.span.last) if given is None else given) / 100)
            for parameter, given in ((COST_GROWTH, cost_growth), (DEMAND_GROWTH, demand_growth))
        ]
        cost = costs.get(str(year), rounded(Fraction(cost) * growth[0], 2))
        demand = demands.get(str(year), rounded(Fraction(demand) * growth[1], 6))
        if demand <= 0:
            raise Refusal(f"The demand for {year} is not above zero. Load forecast_demand for it.")
        at_once, share = from_cents(0 if n else k_factor), from_cents(shares[n])
        places = snapshot.value(RATE_DECIMALS, year.span.last)
        rate, spread_rate = (rounded(Fraction(cost + k) / Fraction(demand), places) for k in (at_once, share))
        bases = ["forecast" if str(year) in known else "extrapolated" for known in (costs, demands)]
        carried = from_cents(sum(shares[n + 1 :]))
        prospects.append(
            Prospect(str(year), bases[0], bases[1], cost, demand, at_once, rate, share, spread_rate, carried)
        )
    return prospects


def _days(span: Span) -> int:
    return (span.last - span.first).days + 1


def _forecast_costs(snapshot: Snapshot, years: Sequence[Year]) -> dict[str, Decimal]:
    """The net cost of each year that has a forecast, by the model that `tariff` uses."""
    if not years or not (pin := snapshot.pin("forecast_costs", years[0].span.joined(years[-1].span))).entries:
        return {}
    from assets.runner import dbt
    from assets.runner.project import project

    name = f"outlook_{uuid4().hex}"
    with TemporaryDirectory() as folder, database.connect(f"{name}/memory") as db:
        db.execute(f"create schema inputs; create view inputs.forecast_costs as {snapshot.sql('forecast_costs', pin)}")
        [result] = dbt.execute(project().folder, "build", ["forecast_lines"], name, Path(folder))
        if result.status == "error":
            raise Refusal(f"Cannot add up forecast_costs. {result.message}")
        return dict(db.execute("select tariff_year, sum(cost_eur) from forecast_lines group by all").fetchall())
