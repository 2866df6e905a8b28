"""One participant's part of a run, as entries and files of its own, which every reading command can use.

Each is made afresh from what may be shown, and none is the journal's own. An entry's text gives market totals, and its
hash, like that of a stored file, would let a reader test guesses at what is withheld.
"""

import re
import shutil
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from semsettle.audit.disclosure import PUBLIC, SEPARABLE, visible_rows
from semsettle.audit.fault import Fault
from semsettle.calendar import ALL_TIME, Span
from semsettle.errors import Refusal, unknown
from semsettle.journal.entries import NO_HASH, WITHHELD, Entry, canonical
from semsettle.journal.records import LEDGER, Code, Part, Pin, Run, Sealed
from semsettle.sqltext import literal, name
from semsettle.workspace.files import Files
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import file_sql

_STUB = "The loaded files are withheld, since they can hold other participants' rows.\n"
_TABLE_FILE = re.compile(r"(?<=\"tables/)(\w+)/[0-9a-f]{64}")


class ExcerptEntry(Entry):
    """An entry of an excerpt. Its hash is the head that the participant's documents quote, or is withheld."""

    @property
    def is_intact(self) -> bool:
        return True


def excerpt_entries(rows: Sequence[Mapping[str, Any]]) -> list[Entry]:
    """The entries that an excerpt's rows stand for. The row of a withheld one has only its number."""
    entries: list[Entry] = []
    for row in rows:
        said = {key: row.get(key, WITHHELD) for key in ("id", "kind", "text", "hash")} | {"at": row.get("at", "")}
        entries.append(ExcerptEntry(**said, who="the operator", previous=entries[-1].hash if entries else NO_HASH))
    return entries


def excerpt(snapshot: Snapshot, run: Run, participant: str, files: Files) -> list[dict[str, Any]]:
    """Write a participant's part of a run to `files`, and return a row for each entry up to the run."""
    if run.is_draft:
        raise Refusal(f"Run {run.id} is a draft, and has issued nothing. Name the run that was released.")
    rows = _ExcerptWriter(snapshot, run, participant, files).rows()
    return [rows.get(number, {"id": number}) for number in range(1, run.id + 1)]


def differences(given: Snapshot, made: Snapshot) -> Iterator[Fault]:
    """Where an excerpt is not the one that the sealed run gives. Tables are compared by their rows, not their bytes."""
    for one, other in zip(given.entries, made.entries, strict=False):
        if _without_table_files(one) != _without_table_files(other):
            yield Fault(f"entry {one.id}", "changed: it is not what the sealed run gives", "the pack")
    for table in sorted(_tables(given) & _tables(made)):
        ours, theirs = (_all_rows(side, table) for side in (given, made))
        either = f"((from ({ours}) except all from ({theirs})) union all (from ({theirs}) except all from ({ours})))"
        if made.fetch(f"from {either} limit 1"):
            yield Fault(table, "changed: its rows are not those that were sealed", "the pack")


def _without_table_files(entry: Entry) -> Entry:
    return replace(entry, text=_TABLE_FILE.sub(r"\1", entry.text), previous="")


def _tables(snapshot: Snapshot) -> set[str]:
    datasets = {dataset for load in snapshot.loads.values() for dataset in load.datasets}
    return datasets | {table for run in snapshot.runs.values() for table in run.tables}


def _all_rows(snapshot: Snapshot, table: str) -> str:
    entries = snapshot.loads if table in snapshot.catalog.datasets else snapshot.runs
    return snapshot.sql(table, Pin(ALL_TIME, tuple(entries)))


class _ExcerptWriter:
    def __init__(self, snapshot: Snapshot, run: Run, participant: str, files: Files) -> None:
        self._snapshot, self._run, self._participant, self._files = snapshot, run, participant, files
        self._is_separable = run.stage in SEPARABLE
        self._parts: dict[int, list[Part]] = defaultdict(list)
        self._earlier: dict[int, dict[str, Sealed]] = defaultdict(dict)

    def rows(self) -> dict[int, dict[str, Any]]:
        snapshot, run = self._snapshot, self._run
        tables = {table: kept for table in run.tables if (kept := self._result(run, table))}
        if not any(kept.rows for table, kept in tables.items() if table not in PUBLIC):
            raise self._nothing_to_show()
        pins = {table: shown for table, pin in run.pins.items() if (shown := self._input(table, pin))}
        first = snapshot.entries[0]
        rows = [_row(first, first.kind, {"format": first.body["format"]}), self._run_row(run, tables, pins)]
        rows += [self._run_row(snapshot.runs[number], held, {}) for number, held in self._earlier.items()]
        rows += [self._load_row(number, parts) for number, parts in self._parts.items()]
        return {row["id"]: row for row in rows}

    def _nothing_to_show(self) -> Refusal:
        run, known = self._run, [row["participant_id"] for row in self._snapshot.rows("participants")]
        if known and self._participant not in known:
            return unknown("participant", self._participant, known)
        return Refusal(
            f"Run {run.id} ({run.stage} {run.period}) has no figures of {self._participant}'s own. "
            "Name one of its invoices, or a run that settled it."
        )

    def _visible(self, table: str, rows: str) -> str | None:
        return visible_rows(self._snapshot, self._run, self._participant, table, rows)

    def _result(self, run: Run, table: str) -> Sealed | None:
        """With the very columns that were sealed, since those are what a replay compares."""
        snapshot, file = self._snapshot, run.tables[table].file
        if not (rows := self._visible(table, file_sql(snapshot.files, file))):
            return None
        snapshot.files.require_intact([file])
        kept = Sealed(*self._keep(table, rows), figures={})
        if not (numbered := snapshot.catalog.tables[table].numbered):
            return kept
        number = name(numbered[0])
        found = snapshot.fetch(
            f"select rtrim({number}, '0123456789') as prefix, min(n) as first, max(n) as last"
            f" from (select *, regexp_extract({number}, '[0-9]+$')::bigint as n from ({rows})) group by prefix"
        )
        if run.tables[table].series is None:  # The code of release 1.0.0 knows one series, and no such field.
            return replace(kept, first_number=found[0]["first"] if found else None)
        return replace(kept, series={row["prefix"]: (row["first"], row["last"]) for row in found})

    def _input(self, table: str, pin: Pin) -> Pin | None:
        """Keep what may be shown of an input. Its pin then names only the entries that gave those rows."""
        snapshot = self._snapshot
        if table in snapshot.catalog.datasets:
            if not (rows := self._visible(table, snapshot.sql(table, pin))):
                return None
            snapshot.files.require_intact(snapshot.files_behind(table, pin))
            # The lines between a participant's own would show how many rows the others have.
            return self._dataset(table, rows, pin.span, has_lines=table in PUBLIC)
        for run in (snapshot.runs[number] for number in pin.entries):
            if table in run.tables and (kept := self._result(run, table)) and kept.rows:
                self._earlier[run.id][table] = kept
        return Pin(pin.span, tuple(number for number in pin.entries if table in self._earlier.get(number, ())))

    def _dataset(self, table: str, rows: str, span: Span, *, has_lines: bool) -> Pin:
        line = "source_line" if has_lines else "null::integer"
        self._snapshot.fetch(
            "create or replace temp table visible as"
            f" select * replace ({line} as source_line, null::varchar as source_sheet) from ({rows})"
        )
        loads = [row["load_id"] for row in self._snapshot.fetch("select distinct load_id from visible order by 1")]
        for load in loads:
            file, count = self._keep(table, f"select * exclude (load_id) from visible where load_id = {load}")
            self._parts[load].append(Part(table, file, count, span))
        return Pin(span, tuple(loads))

    def _keep(self, table: str, rows: str) -> tuple[str, int]:
        file = self._files.root / "rows.parquet"
        [written] = self._snapshot.fetch(f"copy (from ({rows}) order by all) to {literal(file)} (compression zstd)")
        return self._files.keep(file, f"tables/{table}"), written["Count"]

    def _settings(self) -> list[dict[str, Any]]:
        """Those of a run that can be made again. They are terms of its charges, the same for everyone."""
        settings = self._snapshot.settings_of(self._run)
        if loaded := [setting for setting in settings if setting.load_id]:
            pin = Pin(ALL_TIME, tuple(sorted({setting.load_id for setting in loaded if setting.load_id})))
            self._snapshot.files.require_intact(self._snapshot.files_behind("parameters", pin))
            keys = ", ".join(f"({literal(setting.name)}, {literal(setting.valid_from)})" for setting in loaded)
            rows = f"from ({self._snapshot.sql('parameters', pin)}) where (name, valid_from) in ({keys})"
            self._dataset("parameters", rows, ALL_TIME, has_lines=True)
        return [asdict(replace(setting, source_sheet=None)) for setting in settings]

    def _run_row(self, run: Run, tables: Mapping[str, Sealed], pins: Mapping[str, Pin]) -> dict[str, Any]:
        snapshot, files = self._snapshot, self._files
        snapshot.files.require_intact([run.settings_file, run.checks_file])
        is_whole = run is self._run and self._is_separable
        # A finding or a reason can name anyone. Documents, too, say only which checks did not pass.
        verdicts = [
            {"check": asdict(v.check), "count": min(v.count, 1), "problems": [WITHHELD][: v.count], "detail": {}}
            for v in snapshot.verdicts_of(run)
        ]
        body = {key: run.entry.body[key] for key in ("stage", "period", "run_type", "run_date", "dates")}
        body |= self._code(run.code) | {
            "arguments": {key: value for key, value in run.arguments.items() if is_whole or key == LEDGER},
            "waivers": dict.fromkeys(run.waivers, WITHHELD),
            "warnings": [],
            "pins": {table: asdict(pin) for table, pin in pins.items()},
            "tables": {table: kept.body() for table, kept in tables.items()},
            "settings_file": files.keep_json(self._settings() if is_whole else []),
            "checks_file": files.keep_json(verdicts),
            "rules_file": self._copied(run.rules_file),
        }
        is_quoted = any(kept.rows and snapshot.catalog.tables[table].carries_head for table, kept in tables.items())
        return _row(run.entry, "run", body) | ({"hash": run.entry.hash} if is_quoted else {})

    def _load_row(self, number: int, parts: Sequence[Part]) -> dict[str, Any]:
        (stub := self._files.root / "original").write_text(_STUB, encoding="ascii")
        body = {"name": "a withheld file", "original": self._files.keep(stub, "originals"), "options": {}}
        return _row(
            self._snapshot.loads[number].entry, "load", body | {"parts": [*map(asdict, parts)], "replacements": []}
        )

    def _code(self, code: Code) -> dict[str, Any]:
        source = {"source_file": self._copied(code.source_file)} if code.source_file else {}
        return {"version": code.version, "frameworks": code.frameworks, **source}

    def _copied(self, reference: str) -> str:
        """A file of semsettle's own code, which holds no data."""
        if not self._files.path(reference).exists():
            self._snapshot.files.require_intact([reference])
            self._files.path(reference).parent.mkdir(exist_ok=True)
            shutil.copyfile(self._snapshot.files.path(reference), self._files.path(reference))
        return reference


def _row(entry: Entry, kind: str, body: Mapping[str, Any]) -> dict[str, Any]:
    return {"id": entry.id, "kind": kind, "at": entry.at, "text": canonical(body)}
