"""Rates for the years ahead, with the k-factor collected at once and spread over several years.

Respondents asked for both (FASS Recommendations 3.2 and 4.2), and the recommendations adopt neither.
"""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import duckdb

from assets.fass.analysis.year_basis import Basis, basis_of
from assets.fass.parameters import COST_GROWTH, DEMAND_GROWTH, RATE_DECIMALS
from assets.formulas import rate_for
from assets.runner.model_query import model_query
from semsettle.calendar import Year
from semsettle.errors import Refusal, first_line
from semsettle.money import from_cents, rounded, split, to_cents
from semsettle.workspace.snapshot import Snapshot


class ProjectedYear(NamedTuple):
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
    """What is left to be financed at the year's end if k-factors are spread."""


def rate_outlook(
    snapshot: Snapshot,
    first: Year,
    count: int,
    spread: int,
    cost_growth: Decimal | None = None,
    demand_growth: Decimal | None = None,
) -> list[ProjectedYear]:
    """The forecasts are taken to come true, so the only new k-factor is what the first year's decision leaves."""
    basis = basis_of(snapshot, first)
    cut = _cut(basis, snapshot.value(RATE_DECIMALS, first.span.last))
    left = to_cents(basis.deferred_eur + cut)
    years = [first.shift(n) for n in range(max(count, spread + bool(left)))]
    costs = _forecast_costs(snapshot, years[1:]) | {str(first): basis.cost_eur}
    demands = {row["tariff_year"]: row["demand_mwh"] for row in snapshot.rows("forecast_demand")}
    demands[str(first)] = basis.demand_mwh
    k_factors = [to_cents(basis.k_factor_eur), left]
    at_once, shares = _spread(k_factors, 1), _spread(k_factors, spread)
    cost, demand, projected = basis.cost_eur, basis.demand_mwh, []
    for n, year in enumerate(years):
        # The forecasts of the year of go-live cover its live part only.
        whole_year = Fraction(first.span.days, basis.live.days) if n == 1 else Fraction(1)
        growth = [
            whole_year * (1 + Fraction(snapshot.value(parameter, year.span.last) if given is None else given) / 100)
            for parameter, given in ((COST_GROWTH, cost_growth), (DEMAND_GROWTH, demand_growth))
        ]
        cost = costs.get(str(year), rounded(Fraction(cost) * growth[0], 2))
        demand = demands.get(str(year), rounded(Fraction(demand) * growth[1], 6))
        if demand <= 0:
            raise Refusal(f"The demand for {year} is not above zero. Load forecast_demand for it.")
        k_factor, share = from_cents(at_once[n]), from_cents(shares[n])
        places = snapshot.value(RATE_DECIMALS, year.span.last)
        rate, spread_rate = (rate_for(cost + k - (0 if n else cut), demand, places) for k in (k_factor, share))
        if not n:
            # The regulators may give more decimals than the formula would.
            rate, spread_rate = basis.rate_eur_mwh, basis.rate_eur_mwh if share == k_factor else spread_rate
        bases = ["forecast" if str(year) in known else "extrapolated" for known in (costs, demands)]
        carried = from_cents(sum(cents for later, cents in shares.items() if later > n))
        projected.append(
            ProjectedYear(
                tariff_year=str(year),
                cost_basis=bases[0],
                demand_basis=bases[1],
                forecast_cost_eur=cost,
                forecast_demand_mwh=demand,
                k_factor_eur=k_factor,
                rate_eur_mwh=rate,
                spread_k_factor_eur=share,
                spread_rate_eur_mwh=spread_rate,
                carried_eur=carried,
            )
        )
    return projected


def _cut(basis: Basis, places: int) -> Decimal:
    """What the year's rate falls short of its cost and k-factor, unless it is the rate that follows from them."""
    to_recover = basis.cost_eur + basis.k_factor_eur
    if basis.rate_eur_mwh == rate_for(to_recover, basis.demand_mwh, places):
        return Decimal(0)
    return to_recover - rounded(Fraction(basis.rate_eur_mwh) * Fraction(basis.demand_mwh), 2)


def _spread(k_factors: Sequence[int], years: int) -> Counter[int]:
    """The cents collected in each year, counted from 0, if each k-factor is split evenly from its own year on."""
    shares: Counter[int] = Counter()
    for start, k_factor in enumerate(k_factors):
        shares.update(dict(enumerate(split(k_factor, [1] * years), start)))
    return shares


def _forecast_costs(snapshot: Snapshot, years: Sequence[Year]) -> dict[str, Decimal]:
    """The net cost of each year that has a forecast, by the model that `tariff` uses."""
    if not years or not (pin := snapshot.pin("forecast_costs", years[0].span.joined(years[-1].span))).entries:
        return {}
    lines = model_query(snapshot, "forecast_lines", {"inputs.forecast_costs": snapshot.sql("forecast_costs", pin)})
    try:
        totals = snapshot.connection.execute(f"select tariff_year, sum(cost_eur) from ({lines}) group by all")
        return dict(totals.fetchall())
    except duckdb.Error as error:
        raise Refusal(f"Cannot add up forecast_costs: {first_line(error)}. Check its volumes and prices.") from error
