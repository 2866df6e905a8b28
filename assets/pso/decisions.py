"""Recording the regulator's decision on a year's levy, which makes its calculation final."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from semsettle import calendar
from semsettle.calendar import Month, Period, parse_period
from semsettle.errors import Refusal
from semsettle.journal.records import Run
from semsettle.plausible import (
    require_near_date,
    require_no_later_decision,
    require_reason_if_far,
    require_same_forecasts,
)
from semsettle.state import WorkspaceState
from semsettle.workspace.folder import Workspace
from semsettle.workspace.pins import changed_inputs, is_stale
from semsettle.workspace.prerequisites import first_step
from semsettle.workspace.snapshot import Snapshot

FORECASTS = ("pso_years", "pso_estimates", "pso_customers", "pso_other")
TAKEN_IN = ("pso_carried_forward", "pso_r_factors", "pso_resettlements", "pso_curtailment_lines")
"""What earlier levies took in. A levy takes in the rest, so it must know their latest runs."""
_KEPT = {
    "amount_eur": "the amount that was decided, which --amount would change",
    "first_month": "the start that was decided, which --from would change",
}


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

    With no `amount` it is collected as calculated, and with no `first_month` from October. A correction keeps
    whichever of the two it does not give.
    """
    from semsettle.intake.load import record  # Every command imports this module, and few need the readers.

    snapshot = workspace.snapshot()
    require_near_date(snapshot, decided_on, today=calendar.today())
    _require_collectable(year, amount, first_month)
    run = snapshot.latest("pso-levy", year)
    if not run:
        raise Refusal(f"There is no levy for {year} to approve. {first_step(snapshot, 'pso-levy', year)}")
    figures = {"amount_eur": amount, "first_month": str(first_month) if first_month else None}
    earlier = snapshot.rows("pso_decisions", year.span)
    kept = {column: row[column] for row in earlier for column, given in figures.items() if given is None}
    decision: dict[str, Any] = {
        "pso_year": str(year),
        "proposal_run": run.id,
        "decided_on": decided_on,
        "reference": reference,
        "approved_by": by,
        **figures,
        **kept,
    }
    if earlier and decision.items() <= earlier[0].items():
        return f"Entry {earlier[0]['load_id']} already records this decision. Nothing changed."
    require_no_later_decision(earlier, decided_on, figures)
    is_correction, warnings = approval_of(snapshot, year) is not None, []
    if not is_correction:
        _require_not_carried_later(snapshot, year)
    if is_stale(snapshot, run):
        require_same_forecasts(snapshot, run, FORECASTS)
        _require_same_earlier_levies(snapshot, run)
        warnings.append(f"Its inputs have changed since run {run.id}. To run it again, first withdraw this entry.")
    calculated = snapshot.rows("pso_levy_total", year.span)[0]["levy_eur"]
    decided = calculated if decision["amount_eur"] is None else decision["amount_eur"]
    if amount is not None or not is_correction:
        require_reason_if_far(snapshot, "A levy", decided=decided, proposed=calculated, why=why, on=decided_on)
    load = record(workspace, "pso_decisions", decision, why=why, warnings=warnings)
    replaced = f", in place of entry {earlier[0]['load_id']}" if earlier else ""
    sentences = [
        f"Entry {load.id}: the levy for {year} is approved as run {run.id} sealed it{replaced}. It is now final.",
        *_departures(snapshot, year, calculated=calculated, decided=decided, first_month=decision["first_month"]),
        *(f"It keeps {what}." for column, what in _KEPT.items() if kept.get(column) is not None),
        f"Next: semsettle run pso-publication {year}",
    ]
    return "\nWarning: ".join([" ".join(sentences), *warnings])


def _require_collectable(year: Period, amount: Decimal | None, first_month: Month | None) -> None:
    if amount is not None and amount != round(amount, 2):
        raise Refusal(f"--amount {amount} is not in whole cents. Give the whole levy in euro, not a rate.")
    if first_month and not first_month.span.overlaps(year.span):
        first, last = Month.of(year.span.first), Month.of(year.span.last)
        raise Refusal(f"--from {first_month} is not in {year}. Choose a month from {first} to {last}.")


def _require_same_earlier_levies(snapshot: Snapshot, run: Run) -> None:
    if changed := [table for table in changed_inputs(snapshot, run) if table in TAKEN_IN]:
        raise Refusal(
            f"The levy for {run.period} (run {run.id}) is stale: an earlier levy has been run since, and changed "
            f"{' and '.join(changed)}. A sum could be levied twice, or not at all. "
            f"{first_step(snapshot, run.stage, run.period)}"
        )


def _require_not_carried_later(snapshot: WorkspaceState, year: Period) -> None:
    """A later levy that is final cannot give up a difference which this one has since taken in too."""
    carried = snapshot.rows("pso_carried_forward")
    for own in (row for row in carried if row["pso_year"] == str(year)):
        parts = [row for row in carried if row["decided_year"] == own["decided_year"]]
        for later in (row for row in parts if row["pso_year"] > str(year)):
            before = sum(row["carried_eur"] for row in parts if row["pso_year"] < later["pso_year"])
            if before != later["carried_before_eur"] and approval_of(snapshot, parse_period(later["pso_year"])):
                [decision] = snapshot.rows("pso_decisions", parse_period(later["pso_year"]).span)
                raise Refusal(
                    f"The levy for {year} takes in EUR {own['carried_eur']:,.2f} from {own['decided_year']}, and the "
                    f"approved levy for {later['pso_year']} took in that year's difference without knowing of it. "
                    f'First: semsettle withdraw {decision["load_id"]} --why "...", and then: '
                    f"semsettle run pso-levy {later['pso_year']}"
                )


def _departures(
    snapshot: WorkspaceState, year: Period, *, calculated: Decimal, decided: Decimal, first_month: str | None
) -> Iterator[str]:
    if decided != calculated:
        yield f"Customers pay EUR {decided:,.2f} in place of {calculated:,.2f}."
    first_open = year.shift(1)
    while approval_of(snapshot, first_open):
        first_open = first_open.shift(1)
    taken_in = sum(
        row["carried_eur"]
        for row in snapshot.rows("pso_carried_forward")
        if row["decided_year"] == str(year) and approval_of(snapshot, parse_period(row["pso_year"]))
    )
    if taken_in:
        yield f"Approved levies have already taken in EUR {taken_in:,.2f}."
    if rest := calculated - decided - taken_in:
        yield f"EUR {rest:,.2f} is carried to the levy for {first_open}."
    if first_month:
        yield f"It is collected from {first_month}."
