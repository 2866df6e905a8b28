"""How a stage is declared. The declaration gives its assets, job, schedule, command and replay."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from semsettle.calendar import (
    ALL_TIME,
    DAY,
    Month,
    Period,
    Span,
    Year,
    parse_period,
    parse_span,
    periods_in,
    runnable,
)
from semsettle.errors import Refusal
from semsettle.journal.records import Run
from semsettle.parameters import Parameter
from semsettle.state import WorkspaceState


@dataclass(frozen=True)
class Window:
    """The time that an input covers, in months or years counted from the period being run.

    None leaves that end open. With no unit, the count is in the stage's own periods.
    """

    first: int | None = 0
    last: int | None = 0
    unit: type[Period] | None = None

    def around(self, period: Period) -> Span:
        anchor = self.unit.of(period.span.first) if self.unit else period
        return Span(
            ALL_TIME.first if self.first is None else anchor.shift(self.first).span.first,
            ALL_TIME.last if self.last is None else anchor.shift(self.last).span.last,
        )


class DayAfterWindow(Window):
    """To the end of the day after the period."""

    def around(self, period: Period) -> Span:
        return Span(super().around(period).first, period.span.last + DAY)


OWN_PERIOD = Window()
SO_FAR = Window(None, 0)
BEFORE = Window(None, -1)
EVERYTHING = Window(None, None)
OWN_YEAR = Window(0, 0, Year)


@dataclass(frozen=True)
class Input:
    """A dataset or sealed table that a stage reads, and how much of it."""

    table: str
    window: Window = OWN_PERIOD
    dated: bool = False
    """Take only the runs, or a dataset's rows, that are dated on or before this run.

    The models must leave out later rows of a dataset or of a table of documents, which a range shows them.
    """
    as_decided: bool = False
    """Of a sealed proposal, take the run on which each decision was made, and not the latest."""
    stales: bool = True
    """Whether a change to it calls for a new run. False for what is only looked up."""
    concerns: str = "true"
    """The rows whose change counts: SQL, in which `{run_id}` is the run's number, `{ends_at}` is the end of its
    period, and `{name}` is another input."""
    sparse: bool = False
    """A dataset of events: no row means none, so warn if they stop."""
    carried: bool = False
    """A late change is carried into the next run. Only the last period run goes stale, and by its own rows."""
    optional: bool = False
    """The calendar does not hold a run back for want of it."""
    only_with: str | None = None
    """Another input. While that has no rows, this one bears on no figure and is not read."""
    parameters: tuple[str, ...] = ()
    """Those of the stage's that bear on no figure until this dataset is loaded."""
    sealed_before: str | None = None
    """Of the stage's own table, take the last run that was sealed before the stage had this other table."""


@dataclass(frozen=True)
class Asked:
    """One period of a request, as a stage sees it when it sets the terms of the run."""

    snapshot: WorkspaceState
    period: Period
    run_type: str | None
    run_date: date | None
    today: date
    values: Mapping[str, Any]
    """The stage's parameters on the period's last day."""
    is_stale: Callable[[Run], bool]
    arguments: Mapping[str, str]


@dataclass(frozen=True)
class Terms:
    """What the calendar and the clock decide about a run. Models read them from `request`."""

    run_date: date
    run_type: str | None = None
    dates: Mapping[str, date | list[date]] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    arguments: Mapping[str, str] = field(default_factory=dict)


def dated_today(asked: Asked) -> Terms:
    return Terms(asked.run_date or asked.today)


@dataclass(frozen=True)
class Need:
    """A dataset or sealed table that must have rows in a span before the calendar starts a run."""

    table: str
    span: Span
    to_the_end: bool = False
    """Half-hourly data must reach the span's last day."""
    units: tuple[str, ...] = ()
    """Half-hourly data must have a row of one of these."""


@dataclass(frozen=True)
class ScheduledRun:
    """A run that the calendar calls for and that has not been made."""

    due_on: date
    period: Period
    run_type: str | None = None
    run_date: date | None = None
    """The date to give the run, where its default would be refused."""
    needs: tuple[Need, ...] = ()


@dataclass(frozen=True)
class Stage:
    """One calculation for one period. Its tables are the dbt models whose `meta.stage` names it."""

    name: str
    about: str
    period: type[Period]
    period_column: str
    """The column by which each of its tables is divided into periods."""
    inputs: tuple[Input, ...]
    parameters: tuple[Parameter, ...]
    suite: str
    """Its expectations, as `module:NAME`, so that declaring a stage imports no framework."""
    calendar: Callable[[WorkspaceState, date], Iterable[ScheduledRun]]
    """Its outstanding runs for the periods that have begun, or are being prepared, on a day."""
    terms: Callable[[Asked], Terms] = dated_today
    """Sets the run's type and dates, or refuses a period that cannot be run."""
    types: tuple[str, ...] = ()
    as_of_date: bool = False
    """Its figures are as known on the run's date, so another date means another run."""
    chained: bool = False
    """Each period opens with the last one's results, which its models carry through a range."""
    library: tuple[str, ...] = ()
    """Modules that its Python models call. They count as part of its rules."""
    frozen: Callable[[WorkspaceState, Period], str | None] = lambda _snapshot, _period: None
    """Why a period's run is final, if it is. A final run is never stale, and cannot be made again."""
    decided_in: str | None = None
    """A dataset of decisions. Once it has a period's, `status` no longer calls that period's proposal stale."""
    drafted_on_load: bool = False
    """Files that arrive in the inbox start a draft of each period that they change."""
    command: str | None = None
    """The command that makes its runs and gives their arguments, if that is not `run`."""

    def require_open(self, snapshot: WorkspaceState, period: Period) -> None:
        if why := self.frozen(snapshot, period):
            raise Refusal(f"Cannot run {self.name} {period} again: {why}")

    def type_named(self, text: str | None) -> str | None:
        """A type of run as the stage spells it, whatever its capitals. One that it lacks is left to be refused."""
        return next((known for known in self.types if known.lower() == str(text).lower()), text)

    def periods(self, text: str) -> list[Period]:
        """The periods meant by PERIOD or FIRST..LAST. For a monthly stage a year means its months."""
        span, limits = parse_span(text), runnable()
        if self.period is Year and any(isinstance(parse_period(end), Month) for end in text.split("..")):
            raise Refusal(f"{self.name} is run by year, and {text} is not one. Write it as {Year.of(span.first)}.")
        if span.joined(limits) != limits:
            first, last = self.period.of(limits.first), self.period.of(limits.last)
            raise Refusal(f"{text} is out of range. Choose periods from {first} to {last}.")
        return periods_in(self.period, span)
