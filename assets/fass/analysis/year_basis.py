"""The figures from which a year's analyses start."""

from dataclasses import dataclass
from decimal import Decimal

from assets.fass.parameters import GO_LIVE
from semsettle.calendar import Span, Year
from semsettle.errors import Refusal
from semsettle.workspace.snapshot import Snapshot


@dataclass(frozen=True)
class Basis:
    """A year's latest proposal, with the regulators' rate and k-factor once they have decided."""

    live: Span
    cost_eur: Decimal
    demand_mwh: Decimal
    k_factor_eur: Decimal
    rate_eur_mwh: Decimal
    source: str
    """`approved` or `proposed`."""


def basis_of(snapshot: Snapshot, year: Year) -> Basis:
    go_live, proposals = snapshot.value(GO_LIVE, year.span.last), snapshot.rows("charge_rate", year.span)
    if not proposals or not go_live or go_live > year.span.last:
        raise Refusal(f"There is no proposed rate for a live {year} to start from. First: semsettle run tariff {year}")
    decisions = snapshot.rows("decisions", year.span)
    proposal, chosen = proposals[0], (decisions or proposals)[0]
    return Basis(
        Span(max(go_live, year.span.first), year.span.last),
        proposal["forecast_cost_eur"],
        proposal["forecast_demand_mwh"],
        chosen["k_factor_eur"],
        chosen["rate_eur_mwh"],
        "approved" if decisions else "proposed",
    )
