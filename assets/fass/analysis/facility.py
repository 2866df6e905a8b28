"""Sizing the working capital facility for a year, from what the workspace holds."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from assets.fass import parameters as p
from assets.fass.analysis.year_basis import Basis, basis_of
from semsettle.calendar import Month, Span, Year, periods_in
from semsettle.cash.simulation import Risk, at_confidence, simulate
from semsettle.errors import Refusal
from semsettle.money import from_cents, rounded, split, to_cents
from semsettle.parameters import Parameter
from semsettle.workspace.snapshot import Snapshot

_MOST_CENTS = 10**15
"""Leaves 64-bit arithmetic room for a year of the most extreme paths."""


class Figure(NamedTuple):
    figure: str
    value: Decimal | int | None
    basis: str


class Expected(NamedTuple):
    """A month with no forecast error."""

    month: str
    basis: str
    cost_eur: Decimal
    revenue_eur: Decimal


def size_facility(snapshot: Snapshot, year: Year, given: Mapping[str, Decimal], paths: int, seed: int) -> list[Figure]:
    """The results, then all that they rest on. `given` takes the place of parameters, by name."""
    basis = basis_of(snapshot, year)
    stated = [_stated(snapshot, parameter, year, given) for parameter in (p.FACILITY_LIMIT, *p.SIZING)]
    values = {figure.figure: figure.value for figure in stated}
    confidence, limit = Decimal(values[p.CONFIDENCE.name] or 0), values[p.FACILITY_LIMIT.name]
    risk = Risk(*(float(values[x.name] or 0) / 100 for x in (p.COST_VOLATILITY, p.DEMAND_VOLATILITY, p.PERSISTENCE)))
    opening, months = _opening(snapshot, basis), expected_months(snapshot, year, given)
    revenues, costs = [to_cents(m.revenue_eur) for m in months], [to_cents(m.cost_eur) for m in months]
    if max(map(abs, [*revenues, *costs])) > _MOST_CENTS:
        raise Refusal(f"The amounts of {year} are too large to simulate. Check its forecasts and its outlook.")
    futures = simulate(to_cents(opening.value or 0), revenues, costs, risk, paths, seed)
    peaks, _ = futures.exposure()
    figures = [
        Figure("facility_needed_eur", from_cents(at_confidence(peaks, confidence)), "at the confidence below"),
        Figure("median_peak_eur", from_cents(at_confidence(peaks, Decimal(50))), "the most drawn in a middling year"),
    ]
    if limit is not None:
        _, arrears = futures.exposure(to_cents(limit))
        chance = rounded(Decimal(100 * int((arrears > 0).sum())) / paths, 2)
        figures += [
            Figure("deferral_chance_pct", chance, "at the limit below"),
            Figure("peak_arrears_eur", from_cents(at_confidence(arrears, confidence)), "at that limit and confidence"),
        ]
    profile = " and ".join(sorted({month.basis for month in months}))
    return [
        *figures,
        *stated,
        opening,
        Figure("rate_eur_mwh", basis.rate_eur_mwh, basis.source),
        Figure("expected_cost_eur", from_cents(sum(costs)), profile),
        Figure("expected_revenue_eur", from_cents(sum(revenues)), profile),
        Figure("paths", paths, ""),
        Figure("seed", seed, ""),
    ]


def expected_months(snapshot: Snapshot, year: Year, given: Mapping[str, Decimal]) -> list[Expected]:
    """Each live month's outlook, or else its seasonal share of the year's forecasts."""
    basis, outlook = basis_of(snapshot, year), {row["month"]: row for row in snapshot.rows("outlook", year.span)}
    months = periods_in(Month, basis.live)
    spans = [Span(max(month.span.first, basis.live.first), month.span.last) for month in months]
    costs, revenues = (
        split(to_cents(total), _seasonal(spans, float(_stated(snapshot, swing, year, given).value or 0) / 100))
        for total, swing in ((basis.cost_eur, p.COST_SWING), (basis.demand_mwh * basis.rate_eur_mwh, p.DEMAND_SWING))
    )
    expected = []
    for month, cost, revenue in zip(map(str, months), costs, revenues, strict=True):
        if row := outlook.get(month):
            billed = row["expected_demand_mwh"] * basis.rate_eur_mwh
            expected.append(Expected(month, "outlook", rounded(row["expected_cost_eur"], 2), rounded(billed, 2)))
        else:
            expected.append(Expected(month, "seasonal", from_cents(cost), from_cents(revenue)))
    return expected


def _seasonal(spans: Sequence[Span], swing: float) -> list[int]:
    """Weights by live days, on a cosine that is highest in January and lowest in July."""
    heights = (1 + swing * math.cos((span.first.month - 1) * math.tau / 12) for span in spans)
    return [span.days * round(height * 10**6) for span, height in zip(spans, heights, strict=True)]


def _opening(snapshot: Snapshot, basis: Basis) -> Figure:
    """Cash less all that is owed. Until that is known, the whole k-factor estimates it, deferred or not."""
    before = Month.of(basis.live.first).shift(-1)
    for row in snapshot.rows("cash_position", before.span):
        position = row["cash_eur"] - row["facility_drawn_eur"] - row["deferred_eur"]
        return Figure("opening_position_eur", position, f"cash_position of {before}")
    return Figure(
        "opening_position_eur", 0 - basis.k_factor_eur - basis.deferred_eur, "the proposed k-factor, reversed"
    )


def _stated(snapshot: Snapshot, parameter: Parameter, year: Year, given: Mapping[str, Decimal]) -> Figure:
    if parameter.name in given:
        return Figure(parameter.name, given[parameter.name], "given")
    settings = [s for s in snapshot.settings if s.name == parameter.name and s.valid_from <= year.span.last]
    if not settings:
        return Figure(parameter.name, None, "not set")
    last = settings[-1]
    return Figure(parameter.name, parameter.parse(last.value), "assumption" if last.assumption else str(last.reference))
