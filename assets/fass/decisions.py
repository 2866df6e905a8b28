"""Recording the regulators' decisions: on a proposed rate, and on an adjustment to it."""

from datetime import date
from decimal import Decimal

from assets.fass.parameters import NOTICE_DAYS
from semsettle.calendar import Month, Period, Span, Year, midnight
from semsettle.errors import Refusal
from semsettle.intake.load import record
from semsettle.money import plain
from semsettle.workspace.folder import Workspace
from semsettle.workspace.pins import is_stale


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


def accept_adjustment(
    workspace: Workspace, month: Month, by: str, reference: str, decided_on: date, fcss: Decimal | None = None
) -> str:
    """Put the factor that a month's review proposed in force to the year's end, and say what was recorded."""
    snapshot = workspace.snapshot()
    if not (run := snapshot.latest("review", month)):
        raise Refusal(f"There is no review of {month} to accept. First: semsettle run review {month}")
    [review] = snapshot.rows("adjustment_review", month.span)
    if review["action"] == "none":
        why = "it is too late in the year" if review["waits_for_k_factor"] else "the deviation is small"
        raise Refusal(f"The review of {month} proposes no adjustment: {why}. The k-factor will recover it.")
    starts_on, fcss = review["effective_from"], review["proposed_fcss"] if fcss is None else fcss
    rest_of_year = Span(starts_on, Year.of(starts_on).span.last)
    later = snapshot.rows("charge_factors", rest_of_year)
    decision = {"fcss": fcss, "decided_on": decided_on, "reference": reference, "approved_by": by}
    decision["proposal_run"] = run.id
    if later and all(decision.items() <= row.items() for row in later):
        return f"Entry {later[0]['load_id']} already records this adjustment. Nothing changed."
    # A factor that replaced earlier ones leaves its own review stale, which must not stop it being corrected.
    if is_stale(snapshot, run) and not any(row["proposal_run"] == run.id for row in later):
        raise Refusal(f"The inputs of the review of {month} have changed. First: semsettle run review {month}")
    if decided_on < run.run_date:
        raise Refusal(f"The review of {month} is dated {run.run_date}, after {decided_on}. Check --date.")
    if (starts_on - decided_on).days < (notice := snapshot.value(NOTICE_DAYS, Month.of(starts_on).span.last)):
        raise Refusal(
            f"A decision on {decided_on} does not give {notice} days' notice of a factor from {starts_on}. "
            f"For a later start, first: semsettle run review {month} --date {decided_on}"
        )
    # The proposal is for the rest of the year, so it also takes the place of factors that start later.
    starts = sorted({midnight(starts_on), *(row["valid_from"] for row in later)})
    load = record(workspace, "charge_factors", *({"valid_from": start.isoformat()} | decision for start in starts))
    lines = [f"Entry {load.id}: the charge factor is {plain(fcss)} from {starts_on} to {rest_of_year.last}."]
    if later:
        lines.append(f"It takes the place of entry {', '.join(map(str, sorted({row['load_id'] for row in later})))}.")
    if invoiced := [str(m) for m in snapshot.periods_run("charges") if m.span.overlaps(rest_of_year)]:
        lines.append(f"Months already charged must be run again: semsettle run charges {invoiced[0]}..{invoiced[-1]}")
    return " ".join(lines)
