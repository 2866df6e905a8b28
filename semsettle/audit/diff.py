"""What moved between two runs of a stage, and what changed to move it."""

import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import duckdb

from semsettle.audit.address import key_text
from semsettle.audit.row_diff import RowChange, RowDiff, change, compare_tables
from semsettle.audit.rule_changes import changed_rules, sealed_fingerprints
from semsettle.errors import Refusal, counted
from semsettle.journal.records import Pin, Run
from semsettle.parameters import ALWAYS
from semsettle.workspace import database
from semsettle.workspace.snapshot import Snapshot, unreadable
from semsettle.workspace.streaming import spilling
from semsettle.workspace.views import ORIGIN

_Compare = Callable[..., RowDiff]


class Line(NamedTuple):
    part: str
    """figure, result, input, parameter, rule or request."""
    table: str
    key: str
    column: str
    before: Any
    after: Any
    change: Any = None
    source: str = ""


def previous_run(snapshot: Snapshot, run: Run) -> Run:
    """The run that was in force for the same period when this one was made."""
    earlier = [other for other in snapshot.history(run.stage, run.period) if other.id < run.id]
    earlier = earlier or [other for other in snapshot.history(run.stage, run.period, drafts=True) if other.id < run.id]
    if not earlier:
        raise Refusal(f"Run {run.id} is the first of {run.stage} {run.period}. Name two runs to compare.")
    return earlier[-1]


def diff_runs(
    snapshot: Snapshot, before: Run, after: Run, note: Callable[[str], None], most: int | None = None
) -> Iterator[Line]:
    """Compare two runs, a table at a time as the lines are read. `most` limits the rows listed for each table.

    `note` is told of rows that are left out, and if no result moved.
    """
    if before.stage != after.stage:
        raise Refusal(
            f"Run {before.id} is of {before.stage} and run {after.id} of {after.stage}. Name two runs of one stage."
        )
    return chain(
        _figures(before, after),
        _tables(snapshot, before, after, note, most),
        _parameters(snapshot, before, after),
        _rules(snapshot, before, after),
        _requests(before, after),
    )


def _tables(
    snapshot: Snapshot, before: Run, after: Run, note: Callable[[str], None], most: int | None
) -> Iterator[Line]:
    has_moved = False
    try:
        with database.connect() as db:
            compare = partial(compare_tables, spilling(db) if most is None else db, most=most)
            results, inputs = (find(snapshot, before, after, compare) for find in (_results, _inputs))
            for part, table, changes in chain(results, inputs):
                for changed in changes.rows:
                    yield from _lines(snapshot, part, table, changed)
                has_moved |= part == "result" and changes.count > 0
                if most is not None and changes.count > most:
                    more = counted(changes.count - most, "more row")
                    note(f"{more} of {table} moved. Use --format csv for all of them.")
    except duckdb.Error as error:
        raise unreadable("a stored table", error) from error
    if not has_moved:
        note("No result moved.")


def _figures(before: Run, after: Run) -> Iterator[Line]:
    for figure in _unequal(before.figures, after.figures):
        old, new = (_number(run.figures.get(figure)) for run in (before, after))
        yield Line("figure", "", "", figure, old, new, change(old, new))


def _number(text: str | None) -> Decimal | str | None:
    return Decimal(text) if text and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) else text


def _results(snapshot: Snapshot, before: Run, after: Run, compare: _Compare) -> Iterator[tuple[str, str, RowDiff]]:
    stage = snapshot.catalog.stage(after.stage)
    for table in sorted(snapshot.catalog.tables_of(stage.name), key=lambda table: table.bulk):
        sides = []
        for run in (before, after):
            # Documents add to one another, so what moved is those that were issued in between.
            earlier = snapshot.issuers(table.name).get(run.period, ())
            numbers = (*(other.id for other in earlier if other.id < run.id), run.id)
            sides.append(snapshot.sql(table.name, Pin(run.period.span, numbers)))
        apart = {stage.period_column} if before.period != after.period else set()
        # A draft's documents have no numbers to be told apart by.
        order = (
            (*table.order, *table.key) if table.numbered and (before.is_prepared or after.is_prepared) else table.order
        )
        key, columns = ([c for c in side if c not in apart] for side in (order, table.stored_types))
        yield "result", table.name, compare(sides[0], sides[1], key, columns)


def _inputs(snapshot: Snapshot, before: Run, after: Run, compare: _Compare) -> Iterator[tuple[str, str, RowDiff]]:
    catalog = snapshot.catalog
    for table in _unequal(before.pins, after.pins):
        result = catalog.tables.get(table)
        declared = result or catalog.datasets.get(table)
        if declared is None or (result and result.cumulative and result.stage == after.stage):
            continue
        old, new = (snapshot.sql(table, run.pins.get(table, Pin(run.period.span, ()))) for run in (before, after))
        origin = ["run_id"] if result else list(ORIGIN)
        columns = list(declared.types)
        yield "input", table, compare(old, new, declared.order, columns, carried=origin)


def _lines(snapshot: Snapshot, part: str, table: str, changed: RowChange) -> Iterator[Line]:
    old, new = (_origin(snapshot, row) for row in (changed.before, changed.after))
    source = f"{new}, in place of {old}" if old and new else new
    if not changed.before:
        source = f"added by {new}" if new else "added"
    elif not changed.after:
        source = f"removed; it was in {old}" if old else "removed"
    key = key_text(changed.key)
    for values in list(changed.values()) or [("", None, None, None)]:
        yield Line(part, table, key, *values, source)


def _origin(snapshot: Snapshot, row: Mapping[str, Any] | None) -> str:
    if row and "load_id" in row:
        place = snapshot.loads[row["load_id"]].place(row["source_sheet"])
        return f"{place} line {row['source_line']} (load {row['load_id']})"
    return f"run {row['run_id']}" if row and "run_id" in row else ""


def _parameters(snapshot: Snapshot, before: Run, after: Run) -> Iterator[Line]:
    old, new = snapshot.settings_of(before), snapshot.settings_of(after)
    for name, day in sorted({(setting.name, setting.valid_from) for setting in (*old, *new)}):
        was, now = (
            next((s for s in reversed(side) if s.name == name and s.valid_from <= day), None) for side in (old, new)
        )
        values = [_number(setting.value) if setting else None for setting in (was, now)]
        if values[0] != values[1]:
            source = _origin(snapshot, vars(now)) if now and now.load_id else "built in" if now else "removed"
            key = "" if day == ALWAYS else f"valid_from={day}"
            yield Line("parameter", "parameters", key, name, values[0], values[1], change(*values), source)


def _rules(snapshot: Snapshot, before: Run, after: Run) -> Iterator[Line]:
    for rule in changed_rules(*(sealed_fingerprints(snapshot.files, run) for run in (before, after))):
        yield Line("rule", rule, "", "", None, None, source="its code changed")


def _requests(before: Run, after: Run) -> Iterator[Line]:
    old, new = _request(before), _request(after)
    for key in _unequal(old, new):
        yield Line("request", "", "", key, old.get(key), new.get(key))


def _request(run: Run) -> dict[str, Any]:
    dates = {key: " ".join(map(str, days)) if isinstance(days, list) else days for key, days in run.dates.items()}
    waivers = {f"waiver of {check}": why for check, why in run.waivers.items()}
    terms = {"period": str(run.period), "run_type": run.run_type, "run_date": run.run_date}
    return terms | {"semsettle": run.code.version, "source": run.code.source_hash} | dates | waivers


def _unequal(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    return [key for key in {**old, **new} if old.get(key) != new.get(key)]
