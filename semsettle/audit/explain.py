"""Following sealed rows back to the lines of the files that they came from. Nothing is computed again."""

import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any
from uuid import uuid4

from semsettle.audit.address import find_rows
from semsettle.audit.notes import run_note, sources_of
from semsettle.audit.sealed_rules import derivation_of
from semsettle.audit.tree import Explanation, RunNote, Step
from semsettle.contracts import Dataset, Table
from semsettle.errors import Refusal
from semsettle.journal.records import Pin, Run
from semsettle.printing import text_of
from semsettle.sqltext import name, names
from semsettle.workspace.snapshot import Snapshot

ROWS_IN_FULL = 24
ROWS_OF_MANY = 3
_ROWS_OF_ONE_HALF_HOUR = 1000
"""Enough for the whole merit order of an auction."""
_MOST_RUNS = 2
_MOST_LOOKUPS = 48
_MOST_ROWS = 100_000
_ADDS_UP = re.compile(r"(amount|charge|net|vat|gross|\w+_(eur|gbp|mwh))")
_IS_PRICE = re.compile(r"_per_|(eur|gbp)_mwh|rate|price")


def explain(snapshot: Snapshot, words: Sequence[str], run_id: int | None = None, *, full: bool = False) -> Explanation:
    """Explain the rows that `words` name, as the command does.

    Unless `full`, the tree stops where rows come from many runs, and once it has grown large.
    """
    address = find_rows(snapshot, words, run_id)
    walk = _Walk(snapshot, full)
    try:
        rows = walk.hold(f"from ({snapshot.sql(address.table, address.pin)}) where {address.condition}")
        tree = walk.tree(address.table, rows)
    finally:
        snapshot.connection.execute("".join(f"drop table if exists {held};" for held in walk.held) or "select 1")
    if not tree.count:
        which = "is in force" if run_id is None else f"is in run {run_id}"
        raise Refusal(f"No row of {' '.join(words)} {which}. `semsettle show {address.table}` lists the rows.")
    return Explanation(tree, list(walk.notes.values()))


@dataclass
class _Branch:
    step: Step
    rows: str = ""
    """The temporary table that holds them, if there is more to find out."""
    parents: list["_Branch"] = field(default_factory=list)

    def as_step(self) -> Step:
        return replace(self.step, parents=[parent.as_step() for parent in self.parents])


@dataclass
class _Walk:
    snapshot: Snapshot
    full: bool
    held: list[str] = field(default_factory=list)
    notes: dict[int, RunNote] = field(default_factory=dict)
    seen: set[tuple[str, int, int]] = field(default_factory=set)
    rows_seen: int = 0

    def __post_init__(self) -> None:
        self.rules = cache(self.snapshot.files.read_json)

    def hold(self, query: str) -> str:
        """Keep a query's rows, and return the name of the table that holds them."""
        self.held.append(held := f"rows_{uuid4().hex}")
        self.snapshot.fetch(f"create temp table {held} as {query}")
        return held

    def tree(self, table: str, rows: str) -> Step:
        """Go a level at a time, so that what is left out is what lies furthest from the figure."""
        waiting = [root := self._branch(table, rows, None)]
        for branch in waiting:
            is_large = branch is not root and (len(self.held) > _MOST_LOOKUPS or self.rows_seen > _MOST_ROWS)
            if branch.rows and not self.full and (is_large or len(branch.step.runs) > _MOST_RUNS):
                branch.step = replace(branch.step, followed="no")
            elif branch.rows:
                self._follow(branch)
                waiting += branch.parents
        return root.as_step()

    def _branch(self, table: str, rows: str, reader: Run | None) -> _Branch:
        """Describe held rows. `reader` is the run that read them."""
        declared = self.snapshot.catalog.tables.get(table) or self.snapshot.catalog.datasets[table]
        step, fingerprint = self._outline(declared, rows, reader)
        self.rows_seen += step.count
        if not step.count:
            return _Branch(step)
        if (identity := (table, step.count, fingerprint)) in self.seen:
            return _Branch(replace(step, followed="elsewhere"))
        self.seen.add(identity)
        if isinstance(declared, Dataset):
            return _Branch(replace(step, sources=sources_of(self.snapshot, f"from {rows}")))
        for run_id in set(step.runs) - set(self.notes):
            self.notes[run_id] = run_note(self.snapshot, self.snapshot.runs[run_id])
        return _Branch(step, rows)

    def _follow(self, branch: _Branch) -> None:
        step, table = branch.step, self.snapshot.catalog.tables[branch.step.table]
        if len(step.runs) > 1:
            # Each run had inputs and rules of its own.
            parts = (self.hold(f"from {branch.rows} where run_id = {run_id}") for run_id in reversed(step.runs))
            branch.parents = [self._branch(table.name, part, None) for part in parts]
            return
        run = self.snapshot.runs[step.runs[0]]
        if run.stage != table.stage:  # Such as a cancellation among the invoices.
            table = self.snapshot.catalog.tables_of(run.stage)[0]
        derivation = derivation_of(self.rules(run.rules_file), run, table.name)
        pins = [(parent, Pin(run.period.span, (run.id,))) for parent in derivation.own_tables]
        pins += [(parent, pin) for parent in derivation.pinned_tables if (pin := run.pins.get(parent))]
        named = [
            p for p in self.notes[run.id].parameters if derivation.words is None or p.setting.name in derivation.words
        ]
        branch.step = replace(step, formulas=derivation.formulas, parameters=named)
        branch.parents = list(self._parents(table, branch.rows, run, pins))

    def _parents(self, table: Table, rows: str, run: Run, pins: list[tuple[str, Pin]]) -> Iterator[_Branch]:
        catalog = self.snapshot.catalog
        for parent_name, pin in pins:
            parent = catalog.declared(parent_name)
            if parent is None or table.explain.get(parent_name) is False:
                continue
            if not pin.entries:
                yield _Branch(Step(parent_name, _kind(parent), parent.about, 0))
                continue
            # What was read of other periods is labelled with those, and cannot match this one.
            unlike = () if pin.span.overlaps(run.period.span) else (catalog.stages[table.stage].period_column,)
            matched = self.hold(
                f"from ({self.snapshot.sql(parent_name, pin)}) as parent"
                f" where exists (from {rows} as this where {_matching(table, parent, unlike)})"
            )
            yield self._branch(parent_name, matched, run)

    def _outline(self, declared: Table | Dataset, rows: str, reader: Run | None) -> tuple[Step, int]:
        """A step with its rows but no parents, and a number that tells those rows from others."""
        is_result, types = isinstance(declared, Table), declared.types
        amounts = [c for c, kind in types.items() if kind.startswith("decimal") and _adds_up(c)]
        origin = "run_id" if is_result else "load_id"
        currencies = "count(distinct currency)" if "currency" in types else "1"
        half_hours = "count(distinct period_start)" if "period_start" in types else "0"
        sums = "".join(f", if(count({c}) = count(*), sum({c}), null) as {c}" for c in map(name, amounts))
        [found] = self.snapshot.fetch(
            f"select count(*) as _count, sum(hash({origin}, {names(declared.order)})) as _fingerprint,"
            f" list(distinct {origin}) as _origins, {currencies} as _currencies, {half_hours} as _half_hours"
            f"{sums} from {rows}"
        )
        count = found["_count"]
        if not count:
            return Step(declared.name, _kind(declared), declared.about, 0), 0
        most = _ROWS_OF_ONE_HALF_HOUR if found["_half_hours"] == 1 else ROWS_IN_FULL
        shown = count if count <= most else ROWS_OF_MANY
        first = self.snapshot.fetch(f"from {rows} order by {names(declared.order)} limit {shown}")
        if found["_currencies"] > 1:
            amounts = [column for column in amounts if "_" in column]
        step = Step(
            table=declared.name,
            kind=_kind(declared),
            about=declared.about,
            count=count,
            rows=first,
            totals={column: found[column] for column in amounts if count > 1 and found[column] is not None},
            runs=sorted(found["_origins"]) if is_result else (),
            drill=_drill(declared, first[0], reader),
        )
        return step, found["_fingerprint"]


def _kind(declared: Table | Dataset) -> str:
    return "result" if isinstance(declared, Table) else "input"


def _adds_up(column: str) -> bool:
    return bool(_ADDS_UP.fullmatch(column)) and not _IS_PRICE.search(column)


def _matching(table: Table, parent: Table | Dataset, unlike: Sequence[str]) -> str:
    """The condition on which a row of `parent` lies behind `this` row."""
    given = table.explain.get(parent.name)
    if isinstance(given, str | bool):
        return str(given)
    if given is None:
        keys = dict.fromkeys([*table.key, *parent.key])
        given = [c for c in keys if c in table.types and c in parent.types and c not in unlike]
    # A blank names nobody in particular, and so rules nothing out.
    blank = {column: f" or this.{name(column)} is null" for column in table.nullable}
    return " and ".join(["true", *(f"(parent.{name(c)} = this.{name(c)}{blank.get(c, '')})" for c in given)])


def _drill(declared: Table | Dataset, row: dict[str, Any], reader: Run | None) -> str:
    if isinstance(declared, Table) and declared.numbered:
        return shlex.join(["semsettle", "explain", text_of(row[declared.numbered[0]])])
    run_id = row.get("run_id") or (reader.id if reader else None)
    terms = [f"{column}={text_of(row[column])}" for column in declared.order]
    return shlex.join(["semsettle", "explain", declared.name, *terms, *(["--run", str(run_id)] if run_id else [])])
