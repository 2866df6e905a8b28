"""The type and dates of each FASS run."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from assets.accounts.terms import require_one_recorded_month, run_to_follow
from assets.fass.billed_rates import other_rates_decided_on
from assets.fass.parameters import FX_DAYS, GO_LIVE, INVOICE_DAYS, PAYMENT_DAYS
from assets.fass.timetable import MONTHS_LATER, due_dates, invoice_dates, payment_date
from semsettle.accounts.ledgers import SUPPLIERS, Ledger
from semsettle.calendar import Period, Year, working_days_before
from semsettle.errors import Refusal
from semsettle.journal.records import DRAFT
from semsettle.stages import Asked, Terms
from semsettle.state import WorkspaceState

RUN_TYPES = (DRAFT, *MONTHS_LATER, "adhoc")
UNTIMETABLED_TYPES = (DRAFT, "initial", "adhoc")
"""Those of a stage whose resettlements have no timetable."""


def submission_date(year: Period) -> date:
    """Three months before the year begins (FASS Recommendations 3.4)."""
    return date(year.span.first.year, 7, 1)


def _document_dates(invoiced: Mapping[str, date], due: Mapping[str, date]) -> dict[str, date]:
    """As the macro `documents` reads them."""
    return {
        f"{name}_{tso}": days[tso] for name, days in (("invoice_date", invoiced), ("due_date", due)) for tso in days
    }


def billing_terms(asked: Asked, ledger: Ledger, first_on: date, not_due_before: date = date.min) -> Terms:
    """For a stage that is dated the day of its run. Its first documents are dated `first_on`, if that has come."""
    untyped = "adhoc" if asked.snapshot.latest(ledger.stage, asked.period) else "initial"
    run_type = asked.run_type or untyped
    is_first = (untyped if run_type == DRAFT else run_type) == "initial"
    wanted = asked.run_date or (min(first_on, asked.today) if is_first else asked.today)
    previous = run_to_follow(asked, ledger)
    day = max(wanted, previous.issued_on) if previous and ledger.table in previous.tables else wanted
    warnings = []
    if run_type != DRAFT and (day > asked.today or asked.run_date not in (None, day)):
        why = "which is in the future" if day == wanted else "since they cannot come before the month's last"
        warnings.append(f"Its documents are dated {day}, {why}.")
    if run_type != DRAFT and day <= asked.period.span.last:
        warnings.append(f"It issues documents before {asked.period} is over. For a draft, use --type indicative.")
    invoiced = dict.fromkeys(PAYMENT_DAYS, day)
    due = {tso: max(on, not_due_before) for tso, on in due_dates(asked.snapshot, invoiced, asked.values).items()}
    return Terms(asked.run_date or asked.today, run_type, _document_dates(invoiced, due), tuple(warnings))


def require_live(asked: Asked, *, unless_invoiced: bool = False) -> None:
    go_live = asked.values[GO_LIVE.name] or asked.snapshot.value(GO_LIVE)
    if go_live is None:
        raise Refusal(
            f"Cannot run {asked.period}: the parameter {GO_LIVE.name} is not set. Load a parameters file such as\n"
            f"  name,valid_from,value\n  {GO_LIVE.name},2007-11-01,2026-12-01"
        )
    if go_live > asked.period.span.last and not (unless_invoiced and asked.snapshot.latest("charges", asked.period)):
        raise Refusal(
            f"{asked.period} is before the FASS charge goes live on {go_live}. "
            f"Choose a later period, or correct {GO_LIVE.name}."
        )
    if asked.values[GO_LIVE.name] is None:
        raise Refusal(f"{GO_LIVE.name} has no value for {asked.period}. Load it with an earlier valid_from.")


def tariff_terms(asked: Asked) -> Terms:
    require_live(asked)
    require_one_recorded_month(asked)
    last_year_end = asked.period.shift(-1).span.last
    dates = {"actual_to": last_year_end, "projected_to": last_year_end}
    return Terms(asked.run_date or submission_date(asked.period), dates=dates)


def publication_terms(asked: Asked) -> Terms:
    first_of_august = date(asked.period.span.first.year, 8, 1)
    days = working_days_before(first_of_august, asked.values[FX_DAYS.name], asked.snapshot.working_days)
    return Terms(asked.run_date or asked.today, dates={"fx_days": days})


def charges_terms(asked: Asked) -> Terms:
    require_live(asked, unless_invoiced=True)
    previous = run_to_follow(asked, SUPPLIERS)
    untyped = "adhoc" if asked.snapshot.latest("charges", asked.period) else "initial"
    run_type = asked.run_type or untyped
    dated_as = untyped if run_type == DRAFT else run_type
    if asked.run_date or dated_as == "adhoc":
        # The last run may carry a future date, and this one cannot come before it.
        day = asked.run_date or max(asked.today, previous.run_date if previous else asked.today)
        invoiced = dict.fromkeys(INVOICE_DAYS, day)
    else:
        invoiced = invoice_dates(asked.snapshot, asked.period, dated_as, asked.values)
    run_date, is_issued = max(invoiced.values()), run_type != DRAFT
    if is_issued and previous and run_date < previous.run_date:
        raise Refusal(
            f"Cannot date this {run_type} run of {asked.period} on {run_date}: the month's previous run "
            f"(run {previous.id}, {previous.run_type}) is dated {previous.run_date}. "
            "Give that day or a later one with --date. If that date was wrong, first `semsettle cancel` its documents."
        )
    warnings = []
    if is_issued and run_date > asked.today:
        warnings.append(f"It is dated {run_date}, which is in the future.")
    if (go_live := asked.values[GO_LIVE.name]) > asked.period.span.last:
        warnings.append(f"The charge goes live on {go_live}, so all that was invoiced for {asked.period} is credited.")
    dates: dict[str, date | list[date]] = {
        **_document_dates(invoiced, due_dates(asked.snapshot, invoiced, asked.values)),
        "other_rates_decided_on": other_rates_decided_on(asked.snapshot, Year.of(asked.period.span.first)),
    }
    return Terms(run_date, run_type, dates, tuple(warnings))


def initial_dates(snapshot: WorkspaceState, month: Period, values: Mapping[str, Any]) -> dict[str, date]:
    """The dates of a month's initial invoices: as issued, or else as timetabled."""
    if not (runs := snapshot.history("charges", month)):
        return invoice_dates(snapshot, month, "initial", values)
    initial = next((run for run in reversed(runs) if run.run_type == "initial"), runs[0])
    # A later run has an earlier date only if the initial invoices were cancelled for theirs.
    initial = min((run for run in runs if run.id >= initial.id), key=lambda run: run.run_date)
    return {tso: day for tso in INVOICE_DAYS if isinstance(day := initial.dates[f"invoice_date_{tso}"], date)}


def cashflow_date(snapshot: WorkspaceState, month: Period, values: Mapping[str, Any]) -> date:
    return payment_date(snapshot, initial_dates(snapshot, month, values), values)


def cashflow_terms(asked: Asked) -> Terms:
    require_live(asked)
    require_one_recorded_month(asked)
    # Resettlement documents of any day in the month count in it, so the run must see them all.
    if asked.run_date and asked.run_date < asked.period.span.last:
        raise Refusal(
            f"Cannot date the cash flow of {asked.period} on {asked.run_date}, before the month is over. "
            "Give a later --date, or none."
        )
    paid_on = asked.run_date or max(cashflow_date(asked.snapshot, asked.period, asked.values), asked.period.span.last)
    return Terms(paid_on, dates={"payment_date": paid_on})


def review_terms(asked: Asked) -> Terms:
    require_live(asked)
    require_one_recorded_month(asked)
    run_date = asked.run_date or max(initial_dates(asked.snapshot, asked.period, asked.values).values())
    last_day = asked.period.span.last
    return Terms(run_date, dates={"actual_to": last_day, "projected_to": Year.of(last_day).span.last})
