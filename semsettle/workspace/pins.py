"""What a run of a stage would rest on now, and whether that differs from what a sealed run rests on."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from functools import cache

from semsettle.calendar import Period, Span, parse_period
from semsettle.journal.records import LEDGER, Pin, Plan, Run
from semsettle.parameters import Setting, timeline
from semsettle.sqltext import literal, name, names
from semsettle.stages import Stage
from semsettle.workspace.snapshot import Snapshot


def pin_inputs(snapshot: Snapshot, stage: Stage, period: Period, run_date: date, ledger: str | None) -> dict[str, Pin]:
    """A run that adds to a `ledger` reads no other table of documents, so its pack holds no other scheme."""
    reads = {read.table: read for read in stage.inputs}

    @cache
    def pin(table: str) -> Pin:
        read, span = reads[table], reads[table].window.around(period)
        is_other_ledger = ledger not in (None, table) and table in snapshot.catalog.tables
        if is_other_ledger or (read.only_with and not pin(read.only_with).entries):
            return Pin(span, ())
        if read.as_decided:
            return decided_pin(snapshot, table, span)
        if read.sealed_before:
            older = [run.id for run in snapshot.history(stage.name, period) if read.sealed_before not in run.tables]
            return Pin(span, tuple(older[-1:]))
        if read.dated and table in snapshot.catalog.datasets:
            span = Span(span.first, min(span.last, run_date))
            return snapshot.pin(table, span) if snapshot.first_date(table) <= run_date else Pin(span, ())
        return snapshot.pin(table, span, run_date if read.dated else date.max)

    return {table: pin(table) for table in reads}


def pins_now(snapshot: Snapshot, made: Plan | Run) -> dict[str, Pin]:
    """What a plan or a run would pin, if it were made again on the same terms."""
    stage = snapshot.catalog.stages[made.stage]
    return pin_inputs(snapshot, stage, made.period, made.run_date, made.arguments.get(LEDGER))


def completed_pins(run: Run, now: Mapping[str, Pin]) -> dict[str, Pin]:
    """A run's pins. What its stage has come to read since, an input or more of one, is given as it stood then."""
    pins = run.pins
    for table, pin in now.items():
        if table not in pins or pins[table].span != pin.span:
            held = pins[table].entries if table in pins else ()
            pins[table] = Pin(pin.span, tuple(sorted({*held, *(n for n in pin.entries if n < run.id)})))
    return pins


def decided_pin(snapshot: Snapshot, table: str, span: Span) -> Pin:
    """The run that each decision names, or else the last one before it was loaded, or else the first one after."""
    stage = snapshot.catalog.stages[snapshot.catalog.tables[table].stage]
    decided: list[int] = []
    for decision in snapshot.rows(stage.decided_in, span) if stage.decided_in else ():
        runs = [run.id for run in snapshot.history(stage.name, parse_period(decision[stage.period_column]))]
        named = [number for number in runs if number == decision["proposal_run"]]
        decided += named or [number for number in runs if number < decision["load_id"]][-1:] or runs[:1]
    return Pin(span, tuple(sorted(decided)))


def pin_settings(snapshot: Snapshot, stage: Stage, period: Period) -> tuple[Setting, ...]:
    """The stage's parameter values up to the period's end. Later ones cannot touch it."""
    used = {parameter.name for parameter in stage.parameters} - _dormant(snapshot, stage)
    return tuple(s for s in snapshot.settings if s.name in used and s.valid_from <= period.span.last)


def _dormant(snapshot: Snapshot, stage: Stage) -> set[str]:
    """The parameters that wait for a dataset which is not loaded."""
    return {name for read in stage.inputs for name in read.parameters if not snapshot.pin(read.table).entries}


def completed_settings(snapshot: Snapshot, run: Run) -> tuple[Setting, ...]:
    """A run's values of its stage's parameters. One that the stage has gained since has the values that it had then."""
    stage, sealed = snapshot.catalog.stages[run.stage], snapshot.settings_of(run)
    used = {parameter.name for parameter in stage.parameters}
    gained = used - {setting.name for setting in sealed} - _dormant(snapshot, stage)
    loaded = [s for s in snapshot.settings if s.name in gained and s.load_id and s.load_id < run.id]
    settings = timeline(
        (p for p in stage.parameters if p.name in gained), (s for s in (*sealed, *loaded) if s.name in used)
    )
    return tuple(setting for setting in settings if setting.valid_from <= run.period.span.last)


def changed_inputs(snapshot: Snapshot, run: Run) -> dict[str, Pin]:
    """The inputs whose rows are no longer those that a run read, each as now pinned.

    Rows are compared, not files: loading a longer history of exchange rates changes nothing
    for a run whose own rates are the same in it.
    """
    return {table: now for table, _, now, _ in _changes(snapshot, run)}


def causes(snapshot: Snapshot, run: Run) -> dict[str, list[int]]:
    """Each changed input and parameter of a run, with the loads, withdrawals or runs that changed it."""
    found = {}
    for table, then, now, moved in _changes(snapshot, run):
        added, gone = set(now.entries) - set(then.entries), set(then.entries) - set(now.entries)
        withdrawn = {snapshot.withdrawals[n].id for n in gone & moved if n in snapshot.withdrawals}
        # A load can also take rows away and put none in their place.
        replacing = {n for n in added if n in snapshot.loads and snapshot.loads[n].replacements}
        found[table] = sorted((added & moved) | withdrawn or replacing or added)
    sealed = snapshot.settings_of(run)
    for parameter in changed_parameters(snapshot, run):
        current = pin_settings(snapshot, snapshot.catalog.stages[run.stage], run.period)
        before, after = ({s.load_id for s in side if s.name == parameter and s.load_id} for side in (sealed, current))
        withdrawn = {snapshot.withdrawals[n].id for n in before - after if n in snapshot.withdrawals}
        found[parameter] = sorted({n for n in after - before if n > run.id} | withdrawn or after - before)
    return found


def changed_parameters(snapshot: Snapshot, run: Run) -> list[str]:
    now = pin_settings(snapshot, snapshot.catalog.stages[run.stage], run.period)
    before, after = (
        {(s.name, s.valid_from, s.value) for s in side} for side in (completed_settings(snapshot, run), now)
    )
    return sorted({parameter for parameter, _, _ in before ^ after})


def is_stale(snapshot: Snapshot, run: Run) -> bool:
    if snapshot.catalog.stages[run.stage].frozen(snapshot, run.period):
        return False
    return bool(changed_parameters(snapshot, run) or changed_inputs(snapshot, run))


def moved_since(snapshot: Snapshot, draft: Run) -> list[str]:
    """The inputs and parameters of a draft that have changed in any way, even one that would leave no run stale."""
    now = pins_now(snapshot, draft)
    then, moved = completed_pins(draft, now), []
    for read in snapshot.catalog.stages[draft.stage].inputs:
        old, new = then[read.table], now[read.table]
        if old.entries != new.entries and (
            read.table in snapshot.catalog.tables
            or _moved_origins(snapshot, read.table, old, new, _filled(read.concerns, snapshot, draft, now))
        ):
            moved.append(read.table)
    return [*moved, *changed_parameters(snapshot, draft)]


def _changes(snapshot: Snapshot, run: Run) -> Iterator[tuple[str, Pin, Pin, set[int]]]:
    """Each changed input: as it was pinned, as it would be now, and the origins of the rows that differ."""
    stage = snapshot.catalog.stages[run.stage]
    now = pins_now(snapshot, run)
    then = completed_pins(run, now)
    for table in (read.table for read in stage.inputs if read.carried):
        then[table], now[table] = (_not_carried(snapshot, run, table, pins[table]) for pins in (then, now))
    for read in stage.inputs:
        old, new = then[read.table], now[read.table]
        if read.stales and old != new and (old.entries or new.entries):
            concerns = _filled(read.concerns, snapshot, run, now)
            if moved := _moved_origins(snapshot, read.table, old, new, concerns):
                yield read.table, old, new, moved


def _filled(concerns: str, snapshot: Snapshot, run: Run, pins: Mapping[str, Pin]) -> str:
    """An input's `concerns`, with each name in braces replaced by a fact of the run or by another input."""
    facts = {"run_id": str(run.id), "ends_at": literal(run.period.span.ends_at)}
    return re.sub(
        r"{(\w+)}", lambda found: facts.get(found[1]) or f"({snapshot.held_sql(found[1], pins[found[1]])})", concerns
    )


def _not_carried(snapshot: Snapshot, run: Run, table: str, pin: Pin) -> Pin:
    """The part of a carried input that a run still answers for: its own period, until a later one is run."""
    span = run.period.span
    if snapshot.periods_run(run.stage)[-1] != run.period:
        return Pin(span, ())
    if table in snapshot.catalog.datasets:
        return Pin(span, pin.entries)
    return Pin(span, tuple(n for n in pin.entries if snapshot.runs[n].period.span.overlaps(span)))


def _moved_origins(snapshot: Snapshot, table: str, then: Pin, now: Pin, concerns: str) -> set[int]:
    """The loads or runs of the rows that only one of two pins has."""
    dataset = snapshot.catalog.datasets.get(table)
    columns = {column: name(column) for column in (dataset or snapshot.catalog.tables[table]).types}
    if dataset and dataset.until:
        # Ending a registration next year does not change this month.
        columns[dataset.until] = f"least({name(dataset.until)}, {literal(now.span.last)})"
    origin = "load_id" if dataset else "run_id"
    sides = " union all ".join(
        f"select {', '.join(f'{sql} as {name(column)}' for column, sql in columns.items())},"
        f" {origin} as _origin, {side} as _side from ({snapshot.held_sql(table, pin)}) where {concerns}"
        for side, pin in ((-1, then), (1, now))
    )
    moved = f"select max(_origin) as origin from ({sides}) group by {names(columns)} having sum(_side) != 0"
    return {row["origin"] for row in snapshot.fetch_once(f"select distinct origin from ({moved})")}
