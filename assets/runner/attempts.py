"""Running a request so that its failure is remembered, and its success forgets an earlier one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto

from assets.runner.checking import ChecksFailed, check_waivers, refuse_failures
from assets.runner.planning import Request, make_plan
from assets.runner.running import Outcome, run_stage
from semsettle.calendar import Period
from semsettle.errors import Refusal, is_interruption
from semsettle.operations import failures
from semsettle.operations.due import due
from semsettle.operations.failures import Failure
from semsettle.workspace.drafts import standing_draft
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot


class Mode(Enum):
    """What becomes of an unusual run."""

    ISSUE = auto()
    """It warns and goes on."""
    HOLD = auto()
    """It is sealed as a draft."""
    DUE = auto()
    """It is held, since the calendar asked for it. A period that was run while the request waited is left alone."""


def attempt(
    workspace: Workspace, request: Request, progress: Callable[[str], None], mode: Mode = Mode.ISSUE
) -> Iterator[Outcome]:
    """As `run_stage`."""
    check_waivers(request.stage, request.waivers)
    snapshot, stage = workspace.snapshot(), request.stage
    left = list(request.periods)
    try:
        if mode is Mode.DUE:
            outstanding = {(found.period, found.run_type) for found in due(snapshot, stage, request.today)}
            for period in request.periods:
                draft = standing_draft(snapshot, stage.name, period, request.run_type)
                if draft or (period, request.run_type) not in outstanding:
                    if not (run := draft or snapshot.latest(stage.name, period)):
                        left.clear()
                        raise Refusal(f"{stage.name} {period} is no longer due. To run it, use `semsettle run`.")
                    left.remove(period)
                    yield Outcome(run, False)
        asked = replace(request, periods=tuple(left))
        for outcome in run_stage(workspace, asked, progress, holds_unusual=mode is not Mode.ISSUE):
            left.remove(outcome.run.period)
            failures.clear(workspace.root, stage.name, outcome.run.period, request.run_type)
            yield outcome
    except Exception as error:
        for failure in [] if is_interruption(error) else _blame(snapshot, request, left, error):
            failures.record(workspace.root, replace(failure, is_late=failure.is_late and mode is Mode.DUE))
        raise


def _blame(snapshot: Snapshot, request: Request, periods: Sequence[Period], error: Exception) -> list[Failure]:
    """The periods of a failed pass that were at fault, each with its own reason. Failing that, the first."""

    def failure(period: Period, reason: str) -> Failure:
        last_entry = snapshot.entries[-1].id
        return Failure(request.stage.name, str(period), request.run_type, request.today, last_entry, reason)

    if not isinstance(error, Refusal):
        return [failure(period, f"{type(error).__name__}: {error}") for period in periods[:1]]
    verdicts, found = error.verdicts if isinstance(error, ChecksFailed) else {}, []
    for period in periods:
        try:
            plan = make_plan(snapshot, request, period)
            if str(period) in verdicts:
                refuse_failures([plan], verdicts)
        except ChecksFailed as own:
            checks = [v.check for v in verdicts[str(period)] if v.status(request.waivers) == "failed"]
            checks = [check for check in checks if f"The check {check.name} " in str(own)]
            is_late = all(check.awaits for check in checks)
            found.append(replace(failure(period, str(own)), checks=tuple(c.name for c in checks), is_late=is_late))
        except Refusal as own:
            if str(own) == str(error):
                return [failure(period, str(own))]
    return found or [failure(period, str(error)) for period in periods[:1]]
