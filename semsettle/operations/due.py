"""The one calendar of runs, which `run --due`, `status` and the schedules share."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from semsettle.calendar import Period, Span
from semsettle.journal.records import DRAFT, Run
from semsettle.operations.failures import Failure, failures
from semsettle.operations.needs import lacking, would_repeat
from semsettle.stages import ScheduledRun, Stage
from semsettle.workspace.drafts import standing_draft
from semsettle.workspace.snapshot import Snapshot


@dataclass(eq=False)
class Task:
    """A run that is due, and what stands in its way."""

    stage: Stage
    scheduled: ScheduledRun
    failure: Failure | None
    is_paused: bool
    """Its last attempt failed, and another is not yet called for."""
    draft: Run | None
    """It has been computed, and waits for a person."""
    would_repeat: bool = False
    """It is a resettlement, and nothing has come that it could change."""
    lacks: list[str] = field(default_factory=list)
    needs: list["Task"] = field(default_factory=list, repr=False)
    """Runs that it cannot do without."""
    follows: list["Task"] = field(default_factory=list, repr=False)
    """Runs that go first if they can, such as a resettlement that it would count."""

    @property
    def period(self) -> Period:
        return self.scheduled.period

    @cached_property
    def span(self) -> Span:
        return self.period.span

    @cached_property
    def obstacle(self) -> "Task | None":
        """The late, failed or held run, perhaps this one, that keeps it from being made."""
        if self.lacks or self.is_paused or self.draft or self.would_repeat:
            return self
        return next((task.obstacle for task in self.needs if task.obstacle), None)

    def can_start(self, alongside: Sequence["Task"] = ()) -> bool:
        first = (task for task in (*self.needs, *self.follows) if not task.obstacle)
        return not self.obstacle and all(task in alongside for task in first)


def due(snapshot: Snapshot, stage: Stage, today: date) -> list[ScheduledRun]:
    """The runs of a stage that should have been made by today, oldest first."""
    outstanding = [found for found in stage.calendar(snapshot, today) if found.due_on <= today]
    return sorted(outstanding, key=lambda found: (found.due_on, found.period.span.first))


def agenda(snapshot: Snapshot, today: date, pauses: Callable[[Failure], bool] = lambda _: True) -> list[Task]:
    """Every run that is due, in date order. `pauses` says which failures are not to be tried again yet."""
    failed = {(f.stage, f.period): f for f in failures(snapshot) if f.run_type != DRAFT}
    by_stage: dict[str, list[Task]] = {}
    for stage in snapshot.catalog.stages.values():
        by_stage[stage.name] = []
        for found in due(snapshot, stage, today):
            failure = failed.get((stage.name, str(found.period)))
            draft = standing_draft(snapshot, stage.name, found.period, found.run_type)
            by_stage[stage.name].append(Task(stage, found, failure, failure is not None and pauses(failure), draft))
    tasks = [task for own in by_stage.values() for task in own]
    for task in tasks:
        _link(snapshot, task, by_stage)
    return sorted(tasks, key=lambda task: (task.scheduled.due_on, task.span.first))


def batches(tasks: Sequence[Task]) -> Iterator[list[Task]]:
    """What can start now, earliest first, with consecutive periods of one kind together."""
    by_period = {(task.stage.name, task.period): task for task in tasks}
    taken: set[Task] = set()
    for task in tasks:
        if task not in taken and task.can_start():
            batch = [task]
            while (after := by_period.get((task.stage.name, batch[-1].period.shift(1)))) and after not in taken:
                if not _can_join(batch, after):
                    break
                batch.append(after)
            taken.update(batch)
            yield batch


def _can_join(batch: Sequence[Task], task: Task) -> bool:
    """A period that has failed goes alone, since it would take the whole pass down with it."""
    first, asked = batch[0].scheduled, task.scheduled
    alike = (first.run_type, first.run_date) == (asked.run_type, asked.run_date)
    return alike and not (batch[0].failure or task.failure) and task.can_start(batch if task.stage.chained else ())


def _link(snapshot: Snapshot, task: Task, by_stage: dict[str, list[Task]]) -> None:
    """Find the outstanding runs whose results a task reads, and the inputs that no such run will give it."""
    wanted = {need.table: need for need in task.scheduled.needs}
    for read in task.stage.inputs:
        if not (read.stales and (table := snapshot.catalog.tables.get(read.table))):
            continue
        window = read.window.around(task.period)
        for other in by_stage[table.stage]:
            if other is task or not other.span.overlaps(window):
                continue
            is_earlier = other.scheduled.due_on <= task.scheduled.due_on
            is_needed = (is_earlier and not read.optional) or read.table in wanted
            if is_needed and not snapshot.latest(table.stage, other.period):
                task.needs.append(other)
                wanted.pop(read.table, None)
            elif is_earlier or not read.dated:
                task.follows.append(other)
    task.lacks = lacking(snapshot, wanted.values(), task.period, task.scheduled.run_type)
    task.would_repeat = not task.lacks and would_repeat(snapshot, task.stage.name, task.scheduled)
