"""Recording the regulator's decision on a year's levy, which makes its calculation final."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from semsettle import calendar
from semsettle.calendar import Month, Period
from semsettle.errors import Refusal
from semsettle.plausible import (
    require_near_date,
    require_no_later_decision,
    require_reason_if_far,
    require_same_forecasts,
)
from semsettle.state import WorkspaceState
from semsettle.workspace.folder import Workspace
from semsettle.workspace.pins import is_stale

FORECASTS = ("pso_years", "pso_estimates", "pso_customers", "pso_other")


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


def approve_levy(
    workspace: Workspace,
    year: Period,
    by: str,
    reference: str,
    decided_on: date,
    *,
    amount: Decimal | None = None,
    first_month: Month | None = None,
    why: str | None = None,
) -> str:
    """Record a decision on the year's latest levy, and say what was recorded.

    With no `amount` it is collected as calculated, and with no `first_month` from October.
    """
    from semsettle.intake.load import record  # Every command imports this module, and few need the readers.

    snapshot = workspace.snapshot()
    require_near_date(snapshot, decided_on, today=calendar.today())
    _require_collectable(year, amount, first_month)
    run = snapshot.latest("pso-levy", year)
    if not run:
        raise Refusal(f"There is no levy for {year} to approve. First: semsettle run pso-levy {year}")
    figures = {"amount_eur": amount, "first_month": str(first_month) if first_month else None}
    decision = {
        "pso_year": str(year),
        "proposal_run": run.id,
        "decided_on": decided_on,
        "reference": reference,
        "approved_by": by,
        **figures,
    }
    earlier = snapshot.rows("pso_decisions", year.span)
    if earlier and decision.items() <= earlier[0].items():
        return f"Entry {earlier[0]['load_id']} already records this decision. Nothing changed."
    require_no_later_decision(earlier, decided_on, figures)
    warnings = []
    if is_stale(snapshot, run):
        require_same_forecasts(snapshot, run, FORECASTS)
        warnings.append(f"Its inputs have changed since run {run.id}. To run it again, first withdraw this entry.")
    calculated = snapshot.rows("pso_levy_total", year.span)[0]["levy_eur"]
    decided = calculated if amount is None else amount
    require_reason_if_far(snapshot, "A levy", decided=decided, proposed=calculated, why=why, on=decided_on)
    load = record(workspace, "pso_decisions", decision, why=why, warnings=warnings)
    replaced = f", in place of entry {earlier[0]['load_id']}" if earlier else ""
    sentences = [
        f"Entry {load.id}: the levy for {year} is approved as run {run.id} sealed it{replaced}. It is now final.",
        *_departures(calculated, decided, first_month),
        f"Next: semsettle run pso-publication {year}",
    ]
    return "\nWarning: ".join([" ".join(sentences), *warnings])


def _require_collectable(year: Period, amount: Decimal | None, first_month: Month | None) -> None:
    if amount is not None and amount != round(amount, 2):
        raise Refusal(f"--amount {amount} is not in whole cents. Give the whole levy in euro, not a rate.")
    if first_month and not first_month.span.overlaps(year.span):
        first, last = Month.of(year.span.first), Month.of(year.span.last)
        raise Refusal(f"--from {first_month} is not in {year}. Choose a month from {first} to {last}.")


def _departures(calculated: Decimal, decided: Decimal, first_month: Month | None) -> Iterator[str]:
    if decided != calculated:
        yield (
            f"Customers pay EUR {decided:,.2f} in place of {calculated:,.2f}, and {calculated - decided:,.2f} is "
            "carried to the next levy."
        )
    if first_month:
        yield f"It is collected from {first_month}."
