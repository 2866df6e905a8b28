"""The figures from which a year's analyses start."""

from dataclasses import dataclass
from decimal import Decimal

from assets.fass.parameters import GO_LIVE
from semsettle.calendar import Span, Year
from semsettle.errors import Refusal
from semsettle.money import rounded
from semsettle.workspace.prerequisites import first_step
from semsettle.workspace.snapshot import Snapshot


@dataclass(frozen=True)
class Basis:
    """A year's latest proposal, with the regulators' rate and k-factor once they have decided."""

    live: Span
    cost_eur: Decimal
    demand_mwh: Decimal
    k_factor_eur: Decimal
    deferred_eur: Decimal
    """What the regulators left out of the proposed k-factor. It is still to be recovered."""
    rate_eur_mwh: Decimal
    source: str
    """`approved` or `proposed`."""


def basis_of(snapshot: Snapshot, year: Year) -> Basis:
    go_live, proposals = snapshot.value(GO_LIVE, year.span.last), snapshot.rows("charge_rate", year.span)
    if not proposals or not go_live or go_live > year.span.last:
        remedy = first_step(snapshot, "tariff", year)
        raise Refusal(f"There is no proposed rate for a live {year} to start from. {remedy}")
    decisions = snapshot.rows("decisions", year.span)
    proposal, chosen = proposals[0], (decisions or proposals)[0]
    return Basis(
        live=Span(max(go_live, year.span.first), year.span.last),
        cost_eur=proposal["forecast_cost_eur"],
        demand_mwh=proposal["forecast_demand_mwh"],
        k_factor_eur=rounded(chosen["k_factor_eur"], 2),
        deferred_eur=proposal["k_factor_eur"] - rounded(chosen["k_factor_eur"], 2),
        rate_eur_mwh=chosen["rate_eur_mwh"],
        source="approved" if decisions else "proposed",
    )
