"""Where each period of each stage stands."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from semsettle.calendar import parse_period
from semsettle.errors import first_few
from semsettle.journal.records import Run
from semsettle.operations.due import Task, agenda
from semsettle.operations.failures import Failure, failures
from semsettle.workspace.drafts import rejection_of, unusual, waiting_drafts
from semsettle.workspace.files import Files
from semsettle.workspace.pins import causes
from semsettle.workspace.snapshot import Snapshot

_MOST_NAMED = 3
_NOTE_LENGTH = 160
ChangedRules = Callable[[Files, Run], Sequence[str]]
"""Names the installed rules that are not those that a run sealed."""


class Standing(NamedTuple):
    stage: str
    period: str
    state: str
    """sealed, stale, draft, held, prepared, due, late, failed or waiting."""
    run_id: int | None
    run_type: str | None
    date: date
    note: str
    changed_rules: str = ""
    """Those that have changed since the run was sealed. A reader has the first few in the note."""
    warnings: str = ""
    """The checks that warned, and the run's own warnings. A reader has these and the waivers in the note."""
    waivers: str = ""


NEEDS_ATTENTION = ("held", "late", "failed")
READER_COLUMNS = Standing._fields[:7]
"""Those of `collapsed`."""


def standings(snapshot: Snapshot, today: date, changed_rules: ChangedRules) -> list[Standing]:
    rows, tasks, failed = [], agenda(snapshot, today), failures(snapshot)
    unscheduled = [failure for failure in failed if not any(task.failure == failure for task in tasks)]
    scheduled = {task.draft.id for task in tasks if task.draft}
    drafts = [snapshot.runs[e.id] for e in waiting_drafts(snapshot) if e.id in snapshot.runs.keys() - scheduled]
    for stage in snapshot.catalog.stages.values():
        for period in snapshot.periods_run(stage.name):
            run = snapshot.latest(stage.name, period) or snapshot.history(stage.name, period, drafts=True)[-1]
            rows.append(_of_run(snapshot, run, changed_rules(snapshot.files, run)))
        rows += [standing_of(snapshot, task) for task in tasks if task.stage is stage]
        rows += [of_draft(snapshot, draft) for draft in drafts if draft.stage == stage.name]
        rows += [_of_failure(failure) for failure in unscheduled if failure.stage == stage.name]
    return rows


def standing_of(snapshot: Snapshot, task: Task) -> Standing:
    found, obstacle = task.scheduled, task.obstacle
    if task.draft:
        return of_draft(snapshot, task.draft)
    if task.failure:
        return _of_failure(task.failure)
    if task.would_repeat:
        state, note = "waiting", "waits for new readings, since it would change nothing"
    elif obstacle is task:
        state, note = "late", f"waits for {' and '.join(task.lacks)}"
    elif obstacle:
        state, note = "waiting", f"waits for {obstacle.stage.name} {obstacle.period}"
    else:
        dated = f" --date {found.run_date}" if found.run_date else ""
        state, note = "due", _command(task.stage.name, str(task.period), found.run_type) + dated
    return Standing(task.stage.name, str(task.period), state, None, found.run_type, found.due_on, note)


def of_draft(snapshot: Snapshot, draft: Run) -> Standing:
    """A draft is held if it is unusual, was rejected or has nobody to release it. Any other is prepared."""
    findings = [problem for found in unusual(snapshot.verdicts_of(draft)) for problem in found.problems]
    rest = f", and {len(findings) - 1} more" if findings[1:] else ""
    state, why = ("held", f"{findings[0]}{rest}") if findings else ("prepared", f"by {draft.entry.who}")
    note = f"{why}. To issue it: semsettle release {draft.id}"
    again, control = _command(draft.stage, str(draft.period), draft.run_type), snapshot.control
    if draft.entry.signature and all(control.refusal_of(name, draft.entry) for name in control.people):
        state, note = "held", f"every releaser had a hand in it. Someone else, or one of them, must prepare it: {again}"
    if rejection := rejection_of(snapshot, draft):
        state, note = "held", f"{rejection.who} rejected it ({rejection.body['why']}). Correct its inputs, or: {again}"
    return Standing(
        draft.stage,
        str(draft.period),
        state,
        draft.id,
        draft.run_type,
        draft.run_date,
        note,
        "",
        *_remarks(snapshot, draft),
    )


def collapsed(rows: Sequence[Standing]) -> Iterator[tuple[str | None, ...]]:
    """The same for a reader: consecutive periods that stand alike share a row."""
    groups: list[list[Standing]] = []
    for row in map(_with_remarks, rows):
        last = next((group for group in reversed(groups) if _follows(group[-1], row)), None)
        if last is None:
            groups.append([row])
        else:
            last.append(row)
    for group in groups:
        first, periods = group[0], _range(group[0].period, group[-1].period)
        note = first.note.replace(first.period, periods, 1) if first.state == "due" else first.note
        if first.state in ("late", "failed") and len(note) > _NOTE_LENGTH:
            note = f"{note[:_NOTE_LENGTH]}... (--format json has the rest)"
        runs = _numbers([row.run_id for row in group if row.run_id])
        dates = _range(min(row.date for row in group), max(row.date for row in group))
        yield first.stage, periods, first.state, runs, first.run_type, dates, note


def _with_remarks(row: Standing) -> Standing:
    """A draft's note ends in a command, and is left so."""
    remarks = [f"{word} {text}" for word, text in (("waived", row.waivers), ("warned:", row.warnings)) if text]
    if not remarks or row.state in ("held", "prepared"):
        return row
    return row._replace(note="; ".join(filter(None, [row.note.rstrip("."), *remarks])))


def _follows(last: Standing, row: Standing) -> bool:
    alike = (last.stage, last.state, last.run_type) == (row.stage, row.state, row.run_type)
    is_next = alike and str(parse_period(last.period).shift(1)) == row.period
    is_same_command = row.state == "due" and last.note.replace(last.period, row.period, 1) == row.note
    return is_next and (is_same_command or last.note == row.note)


def _range(first: object, last: object) -> str:
    return str(first) if first == last else f"{first}..{last}"


def _numbers(numbers: Sequence[int]) -> str:
    starts, ends = (sorted(n for n in numbers if n + step not in numbers) for step in (-1, 1))
    ranges = [_range(first, last) for first, last in zip(starts, ends, strict=True)]
    return ", ".join(ranges if len(ranges) <= _MOST_NAMED else [ranges[0], "...", ranges[-1]])


def _command(stage: str, periods: str, run_type: str | None) -> str:
    return f"semsettle run {stage} {periods}{f' --type {run_type}' if run_type else ''}"


def _of_failure(failure: Failure) -> Standing:
    note = " ".join(failure.reason.removeprefix(f"Cannot run {failure.stage} {failure.period}.").split())
    state = "late" if failure.is_late else "failed"
    return Standing(failure.stage, failure.period, state, None, failure.run_type, failure.failed_on, note)


def _of_run(snapshot: Snapshot, run: Run, rules: Sequence[str]) -> Standing:
    final = snapshot.catalog.stages[run.stage].frozen(snapshot, run.period) or _decided(snapshot, run)
    changed = {} if final else causes(snapshot, run)
    state = "draft" if run.is_draft else "stale" if changed else "sealed"
    notes = [final] if final else [f"{what} changed by {_entries(snapshot, by)}" for what, by in changed.items()]
    if rules:
        notes.append(f"rules have changed since semsettle {run.code.version} sealed it: {first_few(rules)}")
    warnings, waivers = _remarks(snapshot, run)
    columns = run.stage, str(run.period), state, run.id, run.run_type, run.run_date, "; ".join(notes)
    return Standing(*columns, changed_rules=", ".join(rules), warnings=warnings, waivers=waivers)


def _remarks(snapshot: Snapshot, run: Run) -> tuple[str, str]:
    """A run's warnings, and its waivers with their reasons."""
    warned = [found.check.name for found in snapshot.verdicts_of(run) if found.status(run.waivers) == "warned"]
    waivers = ", ".join(f"{check} ({why})" for check, why in run.waivers.items())
    return ", ".join([*warned, *(warning.rstrip(".") for warning in run.warnings)]), waivers


def _decided(snapshot: Snapshot, run: Run) -> str | None:
    decisions = snapshot.catalog.stages[run.stage].decided_in
    return "decided" if decisions and snapshot.rows(decisions, run.period.span) else None


def _entries(snapshot: Snapshot, numbers: Sequence[int]) -> str:
    words = []
    for number in numbers[:_MOST_NAMED]:
        if load := snapshot.loads.get(number):
            words.append(f"load {number} ({load.name})")
        elif run := snapshot.runs.get(number):
            words.append(f"run {number} ({run.stage} {run.period})")
        else:
            load = snapshot.loads[snapshot.entries[number - 1].body["load"]]
            words.append(f"the withdrawal of load {load.id} ({load.name})")
    return first_few(words, len(numbers), _MOST_NAMED) or "this version of semsettle"
