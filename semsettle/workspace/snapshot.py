"""A workspace as it stood at one point in its journal."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any

import duckdb

from semsettle.calendar import ALL_TIME, Period, Span, WorkingDays
from semsettle.catalog import Catalog
from semsettle.checks import Verdict
from semsettle.errors import Refusal
from semsettle.journal.control import Control
from semsettle.journal.entries import Entry
from semsettle.journal.records import LOAD_KINDS, PREPARED, Load, Pin, Plan, Run, kind_of
from semsettle.parameters import Parameter, Setting, timeline, value_on
from semsettle.sqltext import name
from semsettle.workspace import database, views
from semsettle.workspace.files import Files


def unreadable(what: str, error: duckdb.Error) -> Refusal:
    return Refusal(f"Cannot read {what}. {str(error).splitlines()[0]}\n`semsettle verify` lists any damage.")


@dataclass(frozen=True)
class Snapshot:
    catalog: Catalog
    files: Files
    entries: Sequence[Entry]

    @cached_property
    def loads(self) -> dict[int, Load]:
        """Every load by id, withdrawn or not."""
        return {entry.id: Load.read(entry) for entry in self.entries if entry.kind in LOAD_KINDS}

    @cached_property
    def withdrawals(self) -> dict[int, Entry]:
        """The entry that withdrew each withdrawn load."""
        return {entry.body["load"]: entry for entry in self.entries if entry.kind == "withdrawal"}

    @cached_property
    def loads_in_force(self) -> list[Load]:
        return [load for load in self.loads.values() if load.id not in self.withdrawals]

    @cached_property
    def runs(self) -> dict[int, Run]:
        """Every run by id, drafts too."""
        return {entry.id: Run.read(entry) for entry in self.entries if kind_of(entry) == "run"}

    @cached_property
    def prepared_loads(self) -> dict[int, Load]:
        """The drafts of loads and decisions. None is among `loads`."""
        drafts = (entry for entry in self.entries if entry.kind == PREPARED)
        return {entry.id: Load.read(entry) for entry in drafts if kind_of(entry) in LOAD_KINDS}

    @property
    def stored_loads(self) -> list[Load]:
        """All that have files in the store."""
        return [*self.loads.values(), *self.prepared_loads.values()]

    @cached_property
    def control(self) -> Control:
        return Control.after(self.entries)

    @cached_property
    def _histories(self) -> dict[str, dict[Period, list[Run]]]:
        histories: dict[str, dict[Period, list[Run]]] = defaultdict(dict)
        for run in (run for run in self.runs.values() if not run.is_prepared):
            histories[run.stage].setdefault(run.period, []).append(run)
        return histories

    def before(self, number: int) -> "Snapshot":
        """The workspace as it stood just before an entry was made."""
        return replace(self, entries=[entry for entry in self.entries if entry.id < number])

    def run(self, run_id: int) -> Run:
        if run_id not in self.runs:
            raise Refusal(f"There is no run {run_id}. `semsettle log` lists the runs by number.")
        return self.runs[run_id]

    def periods_run(self, stage: str) -> list[Period]:
        return sorted(self._histories[stage], key=lambda period: period.span.first)

    def history(self, stage: str, period: Period, *, drafts: bool = False) -> list[Run]:
        """A period's runs, oldest first. `drafts` adds indicative runs, and never one that was prepared for release."""
        return [run for run in self._histories[stage].get(period, ()) if drafts or not run.is_draft]

    def latest(self, stage: str, period: Period) -> Run | None:
        """The run in force for a period."""
        return next(reversed(self.history(stage, period)), None)

    def issuers(self, table: str) -> Mapping[Period, Sequence[Run]]:
        """By period, the runs of any stage that issued into a table of documents, oldest first."""
        return self._issuers[table]

    @cached_property
    def _issuers(self) -> dict[str, dict[Period, list[Run]]]:
        issuers: dict[str, dict[Period, list[Run]]] = defaultdict(dict)
        documents = {table.name for table in self.catalog.tables.values() if table.cumulative}
        for run in (run for run in self.runs.values() if not run.is_draft):
            for table in documents.intersection(run.tables):
                issuers[table].setdefault(run.period, []).append(run)
        return issuers

    def pin(self, table: str, span: Span = ALL_TIME, dated_by: date = ALL_TIME.last) -> Pin:
        """The loads or runs that now give a dataset's or a result's rows over a span."""
        if dataset := self.catalog.datasets.get(table):
            reach = ALL_TIME if dataset.until else span
            return Pin(span, tuple(load.id for load in self.loads_in_force if load.touches(table, reach)))
        result = self.catalog.tables[table]
        runs: list[Run] = []
        if result.cumulative:
            for issuers in (runs for period, runs in self.issuers(table).items() if period.span.overlaps(span)):
                # A document takes account of all that were issued before it, whatever their dates.
                last = next((run.id for run in reversed(issuers) if run.issued_on <= dated_by), 0)
                runs += [run for run in issuers if run.id <= last]
        else:
            for period in (period for period in self.periods_run(result.stage) if period.span.overlaps(span)):
                runs += [run for run in self.history(result.stage, period) if run.run_date <= dated_by][-1:]
        return Pin(span, tuple(sorted(run.id for run in runs)))

    def sql(self, table: str, pin: Pin | None = None, store: views.Store | None = None) -> str:
        """A query for a table's rows as pinned, or else as now in force. One that will be run often needs `store`."""
        pin = pin or self.pin(table)
        if dataset := self.catalog.datasets.get(table):
            return views.dataset_sql(dataset, [self.loads[n] for n in pin.entries], pin.span, self.files, store)
        return views.result_sql(self.catalog.tables[table], [self.runs[n] for n in pin.entries], self.files)

    def files_behind(self, table: str, pin: Pin) -> list[str]:
        """The stored files that hold a table's rows as pinned."""
        if dataset := self.catalog.datasets.get(table):
            parts = [part for n in pin.entries for part in self.loads[n].parts if part.dataset == table]
            return [part.file for part in parts if dataset.until or part.span.overlaps(pin.span)]
        return [self.runs[n].tables[table].file for n in pin.entries if table in self.runs[n].tables]

    def require_pinned(self, plans: Sequence[Plan]) -> None:
        """Refuse to build on a file that is damaged or missing."""
        pins = (pair for plan in plans for pair in plan.pins.items())
        self.files.require_intact(file for table, pin in pins for file in self.files_behind(table, pin))

    @cached_property
    def connection(self) -> database.Connection:
        return database.session()

    def fetch(self, sql: str, *values: object) -> list[dict[str, Any]]:
        try:
            return database.records(self.connection.execute(sql, values))
        except duckdb.Error as error:
            raise unreadable("a stored table", error) from error

    def fetch_once(self, sql: str) -> Sequence[Mapping[str, Any]]:
        """For a small answer that is asked for many times, as for each period of the calendar."""
        if sql not in self._answers:
            self._answers[sql] = self.fetch(sql)
        return self._answers[sql]

    @cached_property
    def _answers(self) -> dict[str, list[dict[str, Any]]]:
        return {}

    def held_sql(self, table: str, pin: Pin) -> str:
        """`sql` for `fetch` alone. A dataset of lasting rows is read once, however many periods ask for it."""
        dataset = self.catalog.datasets.get(table)
        if not (dataset and dataset.until):
            return self.sql(table, pin)
        if (key := (table, pin.entries)) not in self._held:
            held = f"held_{len(self._held)}"
            self.fetch(f"create temp table {held} as {self.sql(table, Pin(ALL_TIME, pin.entries))}")
            self._held[key] = held
        return views.rows_within(dataset, f"select * from {self._held[key]}", pin.span)

    @cached_property
    def _held(self) -> dict[tuple[str, tuple[int, ...]], str]:
        return {}

    def rows(self, table: str, span: Span = ALL_TIME) -> list[dict[str, Any]]:
        """The rows in force of a small table."""
        pin = self.pin(table, span)
        return [dict(row) for row in self.fetch_once(self.sql(table, pin))] if pin.entries else []

    def first_date(self, table: str) -> date:
        """That of a dated dataset's earliest row in force. The journal knows no dates that are outside the key."""
        if table not in self._first_dates:
            earliest = f"select min({name(str(self.catalog.datasets[table].time))}) as day from ({self.sql(table)})"
            found = self.fetch(earliest)[0]["day"] if self.pin(table).entries else None
            self._first_dates[table] = found or date.max
        return self._first_dates[table]

    @cached_property
    def _first_dates(self) -> dict[str, date]:
        return {}

    @cached_property
    def settings(self) -> list[Setting]:
        """Every parameter's values over time."""
        loaded = [Setting(**row, assumption=not row["reference"]) for row in self.rows("parameters")]
        parameters, given = self.catalog.parameters.values(), {setting.name for setting in loaded}
        worked_out = {p.name: p.worked_out(self) for p in parameters if p.worked_out and p.name not in given}
        return timeline(parameters, [*loaded, *(found.setting(name) for name, found in worked_out.items() if found)])

    def value(self, parameter: Parameter, day: date = ALL_TIME.last) -> Any:
        return value_on(day, parameter, self.settings)

    @cached_property
    def working_days(self) -> WorkingDays:
        return {row["date"]: row["is_working"] for row in self.rows("working_days")}

    def settings_of(self, run: Run) -> tuple[Setting, ...]:
        return tuple(
            Setting(**row | {"valid_from": date.fromisoformat(row["valid_from"])})
            for row in self.files.read_json(run.settings_file)
        )

    def rests_on(self, run: Run) -> set[int]:
        """The loads and runs that a run read, with those that gave its parameters."""
        loads = {setting.load_id for setting in self.settings_of(run) if setting.load_id}
        return loads | {number for pin in run.pins.values() for number in pin.entries}

    def verdicts_of(self, run: Run) -> list[Verdict]:
        return [Verdict.read(body) for body in self.files.read_json(run.checks_file)]

    def plan_of(self, run: Run) -> Plan:
        """The plan from which a run was made."""
        return Plan(
            stage=run.stage,
            period=run.period,
            run_type=run.run_type,
            run_date=run.run_date,
            dates=run.dates,
            waivers=run.waivers,
            pins=run.pins,
            settings=self.settings_of(run),
            warnings=run.warnings,
            arguments=run.arguments,
        )
