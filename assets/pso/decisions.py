"""Approving a year's levy, which makes it final."""

from datetime import date

from semsettle.calendar import Period
from semsettle.errors import Refusal
from semsettle.state import WorkspaceState
from semsettle.workspace.folder import Workspace
from semsettle.workspace.pins import is_stale


def approval_of(snapshot: WorkspaceState, year: Period) -> str | None:
    """In words, the approval of the year's levy in force, if it has one."""
    run = snapshot.latest("pso-levy", year)
    for decision in snapshot.rows("pso_decisions", year.span):
        if run and decision["proposal_run"] == run.id:
            return (
                f"it was approved by {decision['approved_by']} on {decision['decided_on']} "
                f"({decision['reference']}, entry {decision['load_id']}). Corrections enter a later year's levy."
            )
    return None


def approve_levy(workspace: Workspace, year: Period, by: str, reference: str, decided_on: date) -> str:
    """Record the approval of the year's latest levy, and say what was recorded."""
    from semsettle.intake.load import record  # Every command imports this module, and few need the readers.

    snapshot = workspace.snapshot()
    run = snapshot.latest("pso-levy", year)
    if not run:
        raise Refusal(f"There is no levy for {year} to approve. First: semsettle run pso-levy {year}")
    decision = {
        "pso_year": str(year),
        "proposal_run": run.id,
        "decided_on": decided_on,
        "reference": reference,
        "approved_by": by,
    }
    earlier = snapshot.rows("pso_decisions", year.span)
    if earlier and decision.items() <= earlier[0].items():
        return f"Entry {earlier[0]['load_id']} already records this decision. Nothing changed."
    was_stale = is_stale(snapshot, run)
    load = record(workspace, "pso_decisions", decision)
    replaced = f", in place of entry {earlier[0]['load_id']}" if earlier else ""
    message = f"Entry {load.id}: the levy for {year} is approved as run {run.id} sealed it{replaced}. It is now final."
    if was_stale:
        message += (
            f"\nWarning: its inputs have changed since that run. To run it again, first: "
            f'semsettle withdraw {load.id} --why "..."'
        )
    return message
