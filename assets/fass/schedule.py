"""The FASS runs that the calendar calls for and that have not been made."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from assets.fass.parameters import FACILITY_LIMIT, GO_LIVE, PROVIDER_DAYS, TIMETABLE
from assets.fass.terms import cashflow_date, initial_dates, submission_date
from assets.fass.timetable import MONTHS_LATER, invoice_dates
from semsettle.calendar import ALL_TIME, Month, Period, Span, Year, periods_in
from semsettle.stages import Need, ScheduledRun
from semsettle.state import WorkspaceState

REVIEWED_MONTHS = (12, 3)
"""The ends of the quarters whose reviews can still adjust the year. March's is the mandatory midpoint one."""


def live_periods(snapshot: WorkspaceState, kind: type[Period], until: date) -> list[Period]:
    go_live = snapshot.value(GO_LIVE)
    return periods_in(kind, Span(go_live, until)) if go_live else []


def timetabled_date(snapshot: WorkspaceState, month: Period, run_type: str = "initial") -> date:
    return max(invoice_dates(snapshot, month, run_type, _timetable(snapshot, month)).values())


def _timetable(snapshot: WorkspaceState, month: Period) -> dict[str, Any]:
    return {days.name: snapshot.value(days, month.span.last) for days in (*TIMETABLE, PROVIDER_DAYS)}


def _years(snapshot: WorkspaceState, today: date, stage: str) -> Iterator[tuple[Period, date | None]]:
    """The live years up to the next that a stage has not run, each with the day of its decision."""
    decided = {row["tariff_year"]: row["decided_on"] for row in snapshot.rows("decisions")}
    for year in live_periods(snapshot, Year, Year.of(today).shift(1).span.last):
        if not snapshot.latest(stage, year):
            yield year, decided.get(str(year))


def _costs(snapshot: WorkspaceState, months: Iterable[Period]) -> tuple[Need, ...]:
    """The costs of the first month that has none. An auctioned month has its own."""
    costed = {row["month"] for row in snapshot.rows("outturn_costs")}
    for month in months:
        if not (str(month) in costed or snapshot.pin("requirements", month.span).entries):
            return (Need("outturn_costs", month.span),)
    return ()


def tariffs(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    for year, decided_on in _years(snapshot, today, "tariff"):
        if not decided_on:
            closed = live_periods(snapshot, Month, year.shift(-2).span.last)
            forecasts = Need("forecast_costs", year.span), Need("forecast_demand", year.span)
            yield ScheduledRun(submission_date(year), year, needs=(*forecasts, *_costs(snapshot, closed)))


def publications(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Due once decided and July is over, or else when the year begins without a rate."""
    for year, decided_on in _years(snapshot, today, "publication"):
        first_day = year.span.first
        due_on = max(decided_on, date(first_day.year, 8, 1)) if decided_on else first_day
        needs = Need("decisions", year.span), Need("fx_rates", Month(first_day.year, 7).span)
        yield ScheduledRun(due_on, year, needs=needs)


def settlements(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Each month's next timetabled run. Any invoiced run serves as the initial one."""
    timetable = list(MONTHS_LATER)
    for month in live_periods(snapshot, Month, today):
        runs = snapshot.history("charges", month)
        made = [run.run_type for run in runs]
        reached = max((timetable.index(kind) if kind in timetable else 0 for kind in made), default=-1)
        for run_type in timetable[reached + 1 :][:1]:
            due_on = timetabled_date(snapshot, month, run_type)
            # No run is dated before the month's last, so one that was overtaken takes that run's date.
            moved_to = runs[-1].run_date if runs and runs[-1].run_date > due_on else None
            year = Year.of(month.span.first)
            needs = (
                Need("metered", month.span, to_the_end=True),
                Need("published_rate", year.span),
                *(Need(table, ALL_TIME) for table in ("units", "participants")),
            )
            yield ScheduledRun(moved_to or due_on, month, run_type, moved_to, needs)


def provider_payments(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Due on the day that providers are paid, in a workspace that has a facility or has run its cash."""
    if snapshot.value(FACILITY_LIMIT) is not None or snapshot.periods_run("cashflow"):
        for month in live_periods(snapshot, Month, today):
            if not snapshot.latest("cashflow", month):
                due_on = cashflow_date(snapshot, month, _timetable(snapshot, month))
                yield ScheduledRun(due_on, month, needs=_costs(snapshot, [month]))


def reviews(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Due with the month's initial invoices, in a workspace that holds the year's forecasts."""
    for month in live_periods(snapshot, Month, today):
        is_open = month.span.first.month in REVIEWED_MONTHS and not snapshot.latest("review", month)
        if is_open and snapshot.pin("forecast_costs", month.span).entries:
            year = Year.of(month.span.first).span
            so_far = [each for each in live_periods(snapshot, Month, month.span.last) if each.span.overlaps(year)]
            due_on = max(initial_dates(snapshot, month, _timetable(snapshot, month)).values())
            yield ScheduledRun(due_on, month, needs=(Need("forecast_demand", year), *_costs(snapshot, so_far)))
