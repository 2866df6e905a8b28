"""Recording the regulators' decision on a proposed rate."""

from datetime import date
from decimal import Decimal

from semsettle.calendar import Period
from semsettle.errors import Refusal
from semsettle.intake.load import record
from semsettle.money import plain
from semsettle.workspace.folder import Workspace


def approve_rate(
    workspace: Workspace,
    year: Period,
    by: str,
    reference: str,
    decided_on: date,
    rate: Decimal | None = None,
    k_factor: Decimal | None = None,
    statements_approved_on: date | None = None,
) -> str:
    """Record a decision on the year's latest proposal, and say what was recorded."""
    snapshot = workspace.snapshot()
    proposals = snapshot.rows("charge_rate", year.span)
    if not proposals:
        raise Refusal(f"There is no proposed rate for {year} to approve. First: semsettle run tariff {year}")
    proposal = proposals[0]
    rate = proposal["rate_eur_mwh"] if rate is None else rate
    decision = {
        "tariff_year": str(year),
        "rate_eur_mwh": rate,
        "k_factor_eur": proposal["k_factor_eur"] if k_factor is None else k_factor,
        "decided_on": decided_on,
        "reference": reference,
        "approved_by": by,
        "statements_approved_on": statements_approved_on,
        "k_estimate_y1_eur": proposal["k_estimate_y1_eur"],
        "proposal_run": proposal["run_id"],
    }
    earlier = snapshot.rows("decisions", year.span)
    if earlier and decision.items() <= earlier[0].items():
        return f"Entry {earlier[0]['load_id']} already records this decision. Nothing changed."
    load = record(workspace, "decisions", decision)
    replaced = f", in place of entry {earlier[0]['load_id']}" if earlier else ""
    return (
        f"Entry {load.id}: {year} is approved at {plain(rate)} EUR/MWh{replaced}. "
        f"Next: semsettle run publication {year}"
    )
