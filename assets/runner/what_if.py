"""A stage under other parameters or input files. Its loads and runs are entries that no journal holds."""

import csv
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from assets.runner.building import build
from assets.runner.checking import check_waivers
from assets.runner.planning import Request, builds_on_itself, can_join, make_plan
from assets.runner.rule_changes import changed_since
from assets.runner.rules import rules_of
from assets.runner.sealing import keep_table
from semsettle import __version__
from semsettle.audit.address import key_text
from semsettle.audit.row_diff import change, compare_tables
from semsettle.calendar import Period
from semsettle.contracts import Table
from semsettle.errors import Refusal, counted, unknown
from semsettle.intake.options import Options
from semsettle.intake.read import read_file
from semsettle.intake.unpack import find_files
from semsettle.journal.entries import entry_after
from semsettle.journal.records import Part, Pin, Plan, Run
from semsettle.parameters import ALWAYS
from semsettle.workspace.files import Files, Overlay
from semsettle.workspace.pins import is_stale
from semsettle.workspace.snapshot import Snapshot


class Line(NamedTuple):
    period: str
    table: str
    key: str
    """Blank for a headline figure."""
    column: str
    sealed: Any
    what_if: Any
    change: Any


@dataclass
class Trial:
    """The workspace as it would stand. What is new is kept in `fresh`, a temporary folder."""

    snapshot: Snapshot
    fresh: Files
    runs: list[Run] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def suppose(self, kind: str, body: Mapping[str, Any]) -> int:
        entry = entry_after(self.snapshot.entries[-1], kind, body)
        self.snapshot = replace(self.snapshot, entries=(*self.snapshot.entries, entry))
        return entry.id


@contextmanager
def what_if(
    real: Snapshot, request: Request, values: Mapping[str, str], paths: Sequence[Path], progress: Callable[[str], None]
) -> Iterator[Trial]:
    """Make the runs in force again, with `paths` loaded and each of `values` holding at all times."""
    check_waivers(request.stage, request.waivers)
    with TemporaryDirectory(prefix="semsettle-") as name:
        folder, aside = Path(name), _set_aside(real, request)
        entries = tuple(replace(entry, kind="set_aside") if entry.id in aside else entry for entry in real.entries)
        trial = Trial(Snapshot(real.catalog, Overlay(folder, real.files), entries), Files(folder))
        requests = {period: _as_sealed(real, trial.snapshot, request, period) for period in request.periods}
        trial.notes += _caveats(real, request)
        read = {"parameters", *(declared.table for declared in request.stage.inputs)}
        for path in find_files(paths) if paths else ():
            progress(f"Reading {path}")
            if unread := ", ".join(sorted(_load(trial, path) - read)):
                trial.notes.append(f"{request.stage.name} does not read {unread}, which {path} holds.")
        if values:
            _load(trial, _parameters_file(trial, request, values))
        while requests:
            plans = _next_pass(trial.snapshot, requests)
            _run(trial, plans, progress)
            requests = dict(list(requests.items())[len(plans) :])
        yield trial


def side_by_side(real: Snapshot, trial: Trial, most: int | None = None) -> Iterator[Line]:
    """Every headline figure, then the rows that moved: at most `most` for each table and period."""
    db = trial.snapshot.connection
    for period, table, old, new in _sides(real, trial):
        for figure, sql in table.figures.items():
            was, now = (db.execute(f"select {sql} from ({rows})").fetchall()[0][0] for rows in (old, new))
            yield Line(period, table.name, "", figure, was, now, change(was, now))
    for period, table, old, new in _sides(real, trial):
        if not table.bulk:
            changes = compare_tables(db, old, new, table.key, list(table.types), most=most)
            yield from (Line(period, table.name, key_text(m.key), *cell) for m in changes.rows for cell in m.values())
            if most is not None and changes.count > most:
                more = counted(changes.count - most, "more row")
                trial.notes.append(f"{more} of {table.name} moved in {period}. Use --format csv for all of them.")


def _sides(real: Snapshot, trial: Trial) -> Iterator[tuple[str, Table, str, str]]:
    """Each period and result, with queries for its rows as sealed and as supposed."""
    for run in trial.runs:
        sealed = real.latest(run.stage, run.period)
        for table in rules_of(run.stage).tables:
            old = real.sql(table.name, Pin(run.period.span, (sealed.id,) if sealed else ()))
            yield str(run.period), table, old, trial.snapshot.sql(table.name, Pin(run.period.span, (run.id,)))


def _set_aside(real: Snapshot, request: Request) -> set[int]:
    """The runs whose place is taken. A chain is worked afresh from its first period on."""
    stage = request.stage
    if stage.chained:
        first = request.periods[0].span.first
        return {run.id for run in real.runs.values() if run.stage == stage.name and run.period.span.first >= first}
    return {run.id for period in request.periods if (run := real.latest(stage.name, period))}


def _as_sealed(real: Snapshot, before: Snapshot, request: Request, period: Period) -> Request:
    """The sealed run's type and waivers, and its date unless that came from the timetable."""
    if not (run := real.latest(request.stage.name, period)):
        return request
    again = replace(request, run_type=request.run_type or run.run_type, waivers={**run.waivers, **request.waivers})
    with suppress(Refusal):
        if (
            again.run_date
            or again.run_type != run.run_type
            or make_plan(before, again, period).run_date == run.run_date
        ):
            return again
    return replace(again, run_date=run.run_date)


def _caveats(real: Snapshot, request: Request) -> Iterator[str]:
    stage = request.stage.name
    for period in request.periods:
        if not (run := real.latest(stage, period)):
            yield f"{stage} {period} has no sealed run to compare with."
        elif is_stale(real, run) or changed_since(real.files, run):
            yield f"The inputs or rules of {stage} {period} have changed since run {run.id}. That counts here too."


def _load(trial: Trial, path: Path) -> set[str]:
    """Suppose a file loaded, and return its datasets."""
    with trial.fresh.scratch() as folder:
        drafts = read_file(path, str(path), Options(), trial.snapshot.catalog, folder).drafts
        parts = [Part(d.dataset, trial.fresh.keep(d.file, f"tables/{d.dataset}"), d.rows, d.span) for d in drafts]
    body = {"name": path.name, "original": "", "options": {}, "folds_labels": True, "replacements": []}
    trial.suppose("load", body | {"parts": [asdict(part) for part in parts]})
    return {part.dataset for part in parts}


def _parameters_file(trial: Trial, request: Request, values: Mapping[str, str]) -> Path:
    """A row in place of each dated value, and one for each period, since some must be dated in their own."""
    used = {parameter.name: parameter for parameter in request.stage.parameters}
    rows: list[tuple[object, ...]] = [("name", "valid_from", "value")]
    for name, value in values.items():
        if name not in used:
            raise unknown(f"{request.stage.name} parameter", name, used)
        try:
            used[name].accept(value)
        except ValueError:
            raise Refusal(f"Cannot set {name} to '{value}'. It must be {used[name].form}.") from None
        days = {setting.valid_from for setting in trial.snapshot.settings if setting.name == name}
        rows += [(name, day, value) for day in sorted({ALWAYS, *days, *(p.span.first for p in request.periods)})]
    file = trial.fresh.root / "parameters.csv"
    with file.open("w", newline="", encoding="utf-8") as text:
        csv.writer(text).writerows(rows)
    return file


def _next_pass(snapshot: Snapshot, requests: Mapping[Period, Request]) -> list[Plan]:
    plans: list[Plan] = []
    for period, request in requests.items():
        if plans and builds_on_itself(snapshot, request.stage) and not request.stage.chained:
            break
        if not can_join(snapshot, plans, plan := make_plan(snapshot, request, period)):
            break
        plans.append(plan)
    return plans


def _run(trial: Trial, plans: Sequence[Plan], progress: Callable[[str], None]) -> None:
    with trial.fresh.scratch() as folder, build(trial.snapshot, plans, folder, progress) as built:
        for plan in plans:
            tables = {t.name: keep_table(trial.fresh, built, plan, t, {}).body() for t in built.rules.tables}
            evidence = dict.fromkeys(("checks_file", "rules_file"), "")
            evidence["settings_file"] = trial.fresh.keep_json([asdict(setting) for setting in plan.settings])
            number = trial.suppose("run", plan.body() | evidence | {"tables": tables, "version": __version__})
            trial.runs.append(trial.snapshot.run(number))
            found = [f"{v.check.name}: {v.problems[0]}" for v in built.verdicts[str(plan.period)] if v.problems]
            trial.notes += [f"Warning for {plan.period}: {words}" for words in (*plan.warnings, *found)]
