"""Recording the regulators' decisions: on a proposed rate, and on an adjustment to it."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from assets.fass.billed_rates import billed_rates
from assets.fass.parameters import NOTICE_DAYS, RATE_DECIMALS
from assets.formulas import rate_for
from semsettle import calendar
from semsettle.calendar import MARKET_ZONE, Month, Period, Span, Year, midnight
from semsettle.errors import Refusal
from semsettle.intake.load import record
from semsettle.journal.records import Run
from semsettle.money import plain
from semsettle.plausible import (
    require_near_date,
    require_no_later_decision,
    require_reason_if_far,
    require_same_forecasts,
)
from semsettle.workspace.folder import Workspace
from semsettle.workspace.pins import is_stale
from semsettle.workspace.prerequisites import first_step
from semsettle.workspace.snapshot import Snapshot

Row = Mapping[str, Any]


def approve_rate(
    workspace: Workspace,
    year: Period,
    by: str,
    reference: str,
    decided_on: date,
    rate: Decimal | None = None,
    k_factor: Decimal | None = None,
    statements_approved_on: date | None = None,
    why: str | None = None,
) -> str:
    """Record a decision on the year's latest proposal, and say what was recorded."""
    snapshot = workspace.snapshot()
    require_near_date(snapshot, decided_on, today=calendar.today())
    if statements_approved_on:
        require_near_date(snapshot, statements_approved_on, today=calendar.today(), option="--statements-date")
    proposals = snapshot.rows("charge_rate", year.span)
    if not proposals:
        raise Refusal(f"There is no proposed rate for {year} to approve. {first_step(snapshot, 'tariff', year)}")
    proposal = proposals[0]
    if rate is None and k_factor is not None:
        places = snapshot.value(RATE_DECIMALS, year.span.last)
        rate = rate_for(proposal["forecast_cost_eur"] + k_factor, proposal["forecast_demand_mwh"], places)
    rate = proposal["rate_eur_mwh"] if rate is None else rate
    figures = {"rate_eur_mwh": rate, "k_factor_eur": proposal["k_factor_eur"] if k_factor is None else k_factor}
    decision = {
        "tariff_year": str(year),
        **figures,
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
    require_no_later_decision(earlier, decided_on, figures)
    run = snapshot.run(proposal["run_id"])
    # Forecasts are revised during the year, which must not stop a decision from being corrected.
    if not (earlier and earlier[0]["proposal_run"] == run.id):
        require_same_forecasts(snapshot, run, ("forecast_costs", "forecast_demand"))
    require_reason_if_far(snapshot, "A rate", decided=rate, proposed=proposal["rate_eur_mwh"], why=why, on=decided_on)
    warnings = []
    if billed := sorted({row["rate_eur_mwh"] for row in billed_rates(snapshot, year)} - {rate}):
        warnings.append(
            f"The year has been billed at {' and '.join(map(plain, billed))}, and one rate applies to all its months. "
            "To change the charge only from now on, withdraw this entry and use `semsettle adjust`."
        )
    if is_stale(snapshot, run):
        warnings.append(f"The proposal, run {run.id}, is stale. The k-factor will make up any difference.")
    load = record(workspace, "decisions", decision, why=why, warnings=warnings)
    replaced = f", in place of entry {earlier[0]['load_id']}" if earlier else ""
    said = f"Entry {load.id}: {year} is approved at {plain(rate)} EUR/MWh{replaced}."
    return "\nWarning: ".join([f"{said} Next: semsettle run publication {year}", *warnings])


def accept_adjustment(
    workspace: Workspace,
    month: Month,
    by: str,
    reference: str,
    decided_on: date,
    fcss: Decimal | None = None,
    starts_on: date | None = None,
    why: str | None = None,
) -> str:
    """Put the factor that a month's review proposed in force to the year's end, and say what was recorded."""
    snapshot, year = workspace.snapshot(), Year.of(month.span.first)
    require_near_date(snapshot, decided_on, today=calendar.today())
    if not (run := snapshot.latest("review", month)):
        raise Refusal(f"There is no review of {month} to accept. {first_step(snapshot, 'review', month)}")
    start, factor, proposed = _chosen(snapshot, month, starts_on, fcss)
    factors = snapshot.rows("charge_factors", year.span)
    later = [row for row in factors if row["valid_from"] >= midnight(start)]
    # The proposal is for the rest of the year, so it also takes the place of factors that start later.
    starts = sorted({midnight(start), *(row["valid_from"] for row in later)})
    decision = {"fcss": factor, "decided_on": decided_on, "reference": reference, "approved_by": by}
    decision["proposal_run"] = run.id
    if len(later) == len(starts) and all(decision.items() <= row.items() for row in later):
        return f"Entry {later[0]['load_id']} already records this adjustment. Nothing changed."
    _require_current(snapshot, run, factors, start)
    if decided_on < run.run_date:
        raise Refusal(f"The review of {month} is dated {run.run_date}, after {decided_on}. Check --date.")
    require_no_later_decision(later, decided_on, {"fcss": factor})
    _require_notice(snapshot, decided_on, start)
    require_reason_if_far(snapshot, "A factor", decided=factor, proposed=proposed, why=why, on=decided_on)
    rows = ({"valid_from": each.isoformat()} | decision for each in starts)
    rest_of_year, warnings = Span(start, year.span.last), []
    if done := [str(m) for m in snapshot.periods_run("charges") if m.span.overlaps(rest_of_year)]:
        warnings.append(f"Months already charged must be run again: semsettle run charges {done[0]}..{done[-1]}.")
    load = record(workspace, "charge_factors", *rows, why=why, warnings=warnings)
    lines = [f"Entry {load.id}: the charge factor is {plain(factor)} from {start} to {rest_of_year.last}."]
    if later:
        lines.append(f"It takes the place of entry {', '.join(map(str, sorted({row['load_id'] for row in later})))}.")
    return " ".join([*lines, *warnings, "Next, to write the suppliers' notices: semsettle report"])


def _chosen(
    snapshot: Snapshot, month: Month, starts_on: date | None, fcss: Decimal | None
) -> tuple[date, Decimal, Decimal]:
    """The start and the factor, as given or else as the review has them, and the review's factor nearest that start."""
    [review], last_day = snapshot.rows("adjustment_review", month.span), Year.of(month.span.first).span.last
    if review["action"] == "none" and not (review["waits_for_k_factor"] and starts_on):
        why = "it is too late in the year" if review["waits_for_k_factor"] else "the deviation is small"
        raise Refusal(f"The review of {month} proposes no adjustment: {why}. The k-factor will recover it.")
    start = starts_on or review["effective_from"]
    if not month.span.last < start <= last_day:
        raise Refusal(
            f"A factor from the review of {month} must start after that month, and by {last_day}. Check --from."
        )
    options = {row["effective_from"]: row["fcss"] for row in snapshot.rows("adjustment_options", month.span)}
    options[review["effective_from"]] = review["proposed_fcss"]
    if (factor := options.get(start) if fcss is None else fcss) is None:
        raise Refusal(
            f"The review of {month} has no factor for a start on {start}. Give one with --fcss, or choose a start "
            f"from: semsettle show adjustment_options --period {month}"
        )
    known = {day: value for day, value in options.items() if day and value is not None}
    return start, factor, known[min(known, key=lambda day: abs(day - start))] if known else Decimal(1)


def _require_current(snapshot: Snapshot, run: Run, factors: Sequence[Row], start: date) -> None:
    """A review must know of every factor in force, other than its own acceptance, which may be corrected."""
    month, reviews = run.period, {each.id for each in snapshot.history(run.stage, run.period)}
    corrected = [row for row in factors if row["proposal_run"] in reviews and row["valid_from"] >= midnight(start)]
    others = [row for row in factors if row not in corrected]
    if unknown := [row for row in others if row["decided_on"] > run.run_date or row["proposal_run"] == run.id]:
        last = max(unknown, key=lambda row: row["decided_on"])
        raise Refusal(
            f"The review of {month}, dated {run.run_date}, does not allow for the later factor from "
            f"{last['valid_from'].astimezone(MARKET_ZONE).date()} (entry {last['load_id']}). If that factor is wrong, "
            f"withdraw it. Otherwise, first: semsettle run review {month} --date {last['decided_on']}"
        )
    # A factor that replaced earlier ones leaves its own review stale, which must not stop it being corrected.
    is_accepted = any(row["proposal_run"] == run.id for row in corrected)
    if (not is_accepted or any(row["load_id"] > run.id for row in others)) and is_stale(snapshot, run):
        raise Refusal(f"The inputs of the review of {month} have changed. {first_step(snapshot, 'review', month)}")


def _require_notice(snapshot: Snapshot, decided_on: date, start: date) -> None:
    if (start - decided_on).days >= (notice := snapshot.value(NOTICE_DAYS, start)):
        return
    earliest = Month.of(decided_on + timedelta(notice - 1)).shift(1).span.first
    remedy = f"Choose a later start, such as --from {earliest}."
    raise Refusal(
        f"A decision on {decided_on} does not give {notice} days' notice of a factor from {start}. "
        + (remedy if Year.of(earliest) == Year.of(start) else "No month is left, so the k-factor will recover it.")
    )
