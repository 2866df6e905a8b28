"""The yearly reconciliation: the runs that its calendar calls for and that have not been made."""

from collections.abc import Iterator
from datetime import date

from assets.pso.decisions import approval_of
from assets.pso.parameters import OUTTURN_MONTHS
from assets.pso.terms import has_curtailment_inputs, levy_date
from semsettle.calendar import FIRST_YEAR, Month, Period, Span, Year, parse_period, periods_in
from semsettle.stages import Need, ScheduledRun
from semsettle.state import WorkspaceState


def _supported(snapshot: WorkspaceState) -> list[Span]:
    return [Span(row["support_from"], row["support_to"]) for row in snapshot.rows("pso_contracts")]


def _levied(snapshot: WorkspaceState) -> list[Period]:
    return [parse_period(row["pso_year"]) for row in snapshot.rows("pso_years")]


def _not_run(snapshot: WorkspaceState, stage: str, starts: list[Period], until: date) -> list[Period]:
    """Years with no run, from the earliest of `starts`. Contracts are often older than the workspace."""
    if not starts:
        return []
    first = max(FIRST_YEAR.span.first, min(year.span.first for year in starts))
    return [year for year in periods_in(Year, Span(first, until)) if not snapshot.latest(stage, year)]


def _after_year_end(snapshot: WorkspaceState, year: Period, *needs: Need) -> ScheduledRun:
    months = snapshot.value(OUTTURN_MONTHS, year.span.last)
    return ScheduledRun(Month.of(year.span.last).shift(months + 1).span.first, year, needs=needs)


def outturns(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Each supported year, from the first that has been run or that a levy has to reconcile. Claims may serve it."""
    supported = _supported(snapshot)
    starts = [*snapshot.periods_run("pso-outturn"), *(year.shift(-2) for year in _levied(snapshot))]
    for year in _not_run(snapshot, "pso-outturn", starts, today):
        if any(span.overlaps(year.span) for span in supported):
            units = tuple(sorted({row["unit_id"] for row in snapshot.rows("pso_contracts", year.span)}))
            needs = Need("metered", year.span, units=units), Need("dam_prices", year.span)
            yield _after_year_end(snapshot, year, *(() if snapshot.rows("pso_claims", year.span) else needs))


def curtailments(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    starts: list[Period] = [Year.of(span.first) for span in _supported(snapshot)]
    for year in _not_run(snapshot, "curtailment", starts, today):
        if has_curtailment_inputs(snapshot, year):
            yield _after_year_end(snapshot, year)


def levies(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Each year from the first in `pso_years`, while a contract has support or interest still to settle."""
    supported, levied = _supported(snapshot), _levied(snapshot)
    for year in _not_run(snapshot, "pso-levy", levied, Year.of(today).shift(1).span.last):
        if year in levied or any(span.overlaps(year.span.joined(year.shift(-3).span)) for span in supported):
            needs = [Need("pso_years", year.span), Need("pso_customers", year.span)]
            if year in levied:
                for table, when in (("pso_estimates", year.span), ("euribor", year.shift(-2).span)):
                    needs += [Need(table, when)] * any(span.overlaps(when) for span in supported)
            yield ScheduledRun(levy_date(year), year, needs=tuple(needs))


def publications(snapshot: WorkspaceState, _today: date) -> Iterator[ScheduledRun]:
    """Each approved levy, from the day of its decision."""
    for decision in snapshot.rows("pso_decisions"):
        year = parse_period(decision["pso_year"])
        if not snapshot.latest("pso-publication", year) and approval_of(snapshot, year):
            yield ScheduledRun(decision["decided_on"], year)
