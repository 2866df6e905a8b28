"""What moved between two runs of a stage, and what changed to move it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

import duckdb

from semsettle.audit.address import key_text
from semsettle.audit.row_diff import RowChange, RowDiff, change, compare_tables
from semsettle.audit.rule_changes import changed_rules, sealed_fingerprints
from semsettle.errors import Refusal
from semsettle.journal.records import Pin, Run
from semsettle.parameters import ALWAYS
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import ORIGIN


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


@dataclass(frozen=True)
class Difference:
    lines: list[Line]
    left_out: dict[str, int]
    """By table, the rows that moved beyond those listed."""


def previous_run(snapshot: Snapshot, run: Run) -> Run:
    """The run that was in force for the same period when this one was made."""
    earlier = [other for other in snapshot.history(run.stage, run.period) if other.id < run.id]
    earlier = earlier or [other for other in snapshot.history(run.stage, run.period, drafts=True) if other.id < run.id]
    if not earlier:
        raise Refusal(f"Run {run.id} is the first of {run.stage} {run.period}. Name two runs to compare.")
    return earlier[-1]


def diff_runs(snapshot: Snapshot, before: Run, after: Run, most: int | None = None) -> Difference:
    """Compare two runs. `most` limits the rows listed for each table."""
    if before.stage != after.stage:
        raise Refusal(
            f"Run {before.id} is of {before.stage} and run {after.id} of {after.stage}. Name two runs of one stage."
        )
    found = Difference(list(_figures(before, after)), {})
    try:
        for part, table, changes in (*_results(snapshot, before, after, most), *_inputs(snapshot, before, after, most)):
            found.lines.extend(line for changed in changes.rows for line in _lines(snapshot, part, table, changed))
            if changes.count > len(changes.rows):
                found.left_out[table] = changes.count - len(changes.rows)
    except duckdb.Error as error:
        raise Refusal(f"Cannot read a stored table. {error}\n`semsettle verify` lists any damage.") from error
    found.lines.extend(_parameters(snapshot, before, after))
    rules = changed_rules(*(sealed_fingerprints(snapshot.files, run) for run in (before, after)))
    found.lines.extend(Line("rule", rule, "", "", None, None, source="its code changed") for rule in rules)
    old, new = _request(before), _request(after)
    found.lines.extend(Line("request", "", "", key, old.get(key), new.get(key)) for key in _unequal(old, new))
    return found


def _figures(before: Run, after: Run) -> Iterator[Line]:
    for figure in _unequal(before.figures, after.figures):
        old, new = (_number(run.figures.get(figure)) for run in (before, after))
        yield Line("figure", "", "", figure, old, new, change(old, new))


def _number(text: str | None) -> Decimal | str | None:
    return Decimal(text) if text and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) else text


def _results(snapshot: Snapshot, before: Run, after: Run, most: int | None) -> Iterator[tuple[str, str, RowDiff]]:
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
        yield "result", table.name, compare_tables(snapshot.connection, sides[0], sides[1], key, columns, most=most)


def _inputs(snapshot: Snapshot, before: Run, after: Run, most: int | None) -> Iterator[tuple[str, str, RowDiff]]:
    catalog = snapshot.catalog
    for table in _unequal(before.pins, after.pins):
        result = catalog.tables.get(table)
        declared = result or catalog.datasets.get(table)
        if declared is None or (result and result.cumulative and result.stage == after.stage):
            continue
        old, new = (snapshot.sql(table, run.pins.get(table, Pin(run.period.span, ()))) for run in (before, after))
        origin = ["run_id"] if result else list(ORIGIN)
        columns = list(declared.types)
        changes = compare_tables(snapshot.connection, old, new, declared.order, columns, carried=origin, most=most)
        yield "input", table, changes


def _lines(snapshot: Snapshot, part: str, table: str, changed: RowChange) -> Iterator[Line]:
    old, new = (_origin(snapshot, row) for row in (changed.before, changed.after))
    source = f"{new}, in place of {old}" if old and new else new
    if not changed.before:
        source = f"added by {new}" if new else "added"
    elif not changed.after:
        source = f"removed; it was in {old}" if old else "removed"
    for values in list(changed.values()) or [("", None, None, None)]:
        yield Line(part, table, key_text(changed.key), *values, source)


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


def _request(run: Run) -> dict[str, Any]:
    dates = {key: " ".join(map(str, days)) if isinstance(days, list) else days for key, days in run.dates.items()}
    waivers = {f"waiver of {check}": why for check, why in run.waivers.items()}
    terms = {"period": str(run.period), "run_type": run.run_type, "run_date": run.run_date}
    return terms | {"semsettle": run.code.version, "source": run.code.source_hash} | dates | waivers


def _unequal(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    return [key for key in {**old, **new} if old.get(key) != new.get(key)]
