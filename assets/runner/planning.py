"""Step 1: turn a request into plans, and find the periods that need no new run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial

from assets.runner.rule_changes import changed_since
from semsettle import calendar
from semsettle.calendar import Period, Year
from semsettle.errors import Refusal
from semsettle.journal.records import DRAFT, LEDGER, Plan, Run
from semsettle.plausible import require_near_date
from semsettle.stages import OWN_PERIOD, Asked, Input, Stage, Terms
from semsettle.workspace.pins import is_stale, pin_inputs, pin_settings
from semsettle.workspace.snapshot import Snapshot


@dataclass(frozen=True)
class Request:
    stage: Stage
    periods: Sequence[Period]
    run_type: str | None = None
    run_date: date | None = None
    waivers: Mapping[str, str] = field(default_factory=dict)
    """The reason for going on past each waivable check."""
    today: date = field(default_factory=lambda: calendar.today())
    arguments: Mapping[str, str] = field(default_factory=dict)
    """Those of the stage's own command."""

    def __post_init__(self) -> None:
        if self.stage.command and not self.arguments:
            raise Refusal(f"{self.stage.name} is not run by period. Use: {self.stage.command}")
        if self.run_type and self.run_type not in self.stage.types:
            remedy = f"Choose from: {', '.join(self.stage.types)}." if self.stage.types else "Leave out --type."
            raise Refusal(f"{self.stage.name} has no type of run called '{self.run_type}'. {remedy}")
        if not all(reason.strip() for reason in self.waivers.values()):
            raise Refusal("A waiver needs a reason. Give one with --why.")


def make_plan(snapshot: Snapshot, request: Request, period: Period) -> Plan:
    stage, terms = request.stage, terms_of(snapshot, request, period)
    return Plan(
        stage=stage.name,
        period=period,
        run_type=terms.run_type,
        run_date=terms.run_date,
        dates=terms.dates,
        waivers=request.waivers,
        pins=pin_inputs(snapshot, stage, period, terms.run_date, terms.arguments.get(LEDGER)),
        settings=pin_settings(snapshot, stage, period),
        warnings=(*terms.warnings, *_stopped_events(snapshot, stage, period)),
        arguments=terms.arguments,
    )


def terms_of(snapshot: Snapshot, request: Request, period: Period) -> Terms:
    _require_near_documents(snapshot, request, period)
    asked = Asked(
        snapshot=snapshot,
        period=period,
        run_type=request.run_type,
        run_date=request.run_date,
        today=request.today,
        values={parameter.name: snapshot.value(parameter, period.span.last) for parameter in request.stage.parameters},
        is_stale=partial(is_stale, snapshot),
        arguments=request.arguments,
    )
    return request.stage.terms(asked)


def standing_run(snapshot: Snapshot, request: Request, period: Period) -> Run | None:
    """The period's last run, if a new one would add nothing to it."""
    stage, is_draft = request.stage, request.run_type == DRAFT
    stage.require_open(snapshot, period)
    history = snapshot.history(stage.name, period, drafts=is_draft)
    if not history:
        return None
    last = history[-1]
    recorded_types = {run.run_type for run in ([last] if is_draft else history)}
    run_date = make_plan(snapshot, request, period).run_date if stage.as_of_date else request.run_date
    unchanged = (
        request.run_type in {None, *recorded_types}
        and run_date in (None, last.run_date)
        and request.waivers.keys() <= last.waivers.keys()
        and request.arguments.items() <= last.arguments.items()
        and not changed_since(snapshot.files, last)
        and not is_stale(snapshot, last)
    )
    return last if unchanged else None


def can_join(snapshot: Snapshot, plans: Sequence[Plan], plan: Plan) -> bool:
    """Whether a plan can share its sources with earlier ones, and none see a run that it did not pin."""
    reads = snapshot.catalog.stages[plan.stage].inputs
    for table in (read.table for read in reads if read.dated and not models_go_by_date(snapshot, read)):
        pins = [other.pins[table] for other in (*plans, plan)]
        runs = {run for pin in pins for run in pin.entries}
        if any(snapshot.runs[run].period.span.overlaps(pin.span) for pin in pins for run in runs - {*pin.entries}):
            return False
    return True


def models_go_by_date(snapshot: Snapshot, read: Input) -> bool:
    """Whether each row of a dated input has a date of its own, by which the models take it or leave it."""
    table = snapshot.catalog.tables.get(read.table)
    return read.dated and (table is None or table.cumulative)


def builds_on_itself(snapshot: Snapshot, stage: Stage) -> bool:
    """Whether each period of a stage reads the stage's own results for other periods."""
    own = {table.name for table in snapshot.catalog.tables_of(stage.name)}
    return any(read.table in own and read.window != OWN_PERIOD for read in stage.inputs)


def _require_near_documents(snapshot: Snapshot, request: Request, period: Period) -> None:
    """A date that the period's run already bears is no new slip, and a what-if takes it over."""
    day, last = request.run_date, snapshot.latest(request.stage.name, period)
    if day and request.run_type != DRAFT and not (last and last.run_date == day):
        bills = any(table.numbered for table in snapshot.catalog.tables_of(request.stage.name))
        # A run that bills nobody may look ahead to a period that is years away, as of the year after it.
        if bills or day > Year.of(period.span.last).shift(1).span.last:
            require_near_date(snapshot, day, today=request.today)


def _stopped_events(snapshot: Snapshot, stage: Stage, period: Period) -> Iterator[str]:
    def has_rows(table: str, when: Period) -> bool:
        return bool(snapshot.fetch(f"{snapshot.sql(table, snapshot.pin(table, when.span))} limit 1"))

    for read in stage.inputs:
        if read.sparse and not has_rows(read.table, period) and has_rows(read.table, period.shift(-1)):
            yield f"{read.table} had rows in {period.shift(-1)} and has none in {period}. If some are due, load them."
