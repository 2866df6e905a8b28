"""Telling Dagster what the journal holds and it lacks.

`load`, `withdraw`, `approve` and `release` never start Dagster. Its events are compared with the journal instead, so
none is reported twice, and a history that was deleted is filled again.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from pathlib import Path

import dagster as dg
from filelock import FileLock, Timeout

from assets.events import ENTRY, RUN, STALE, check_evaluations, findings_of, input_events, materialisations
from assets.lineage import cycles
from assets.partitions import partition_key
from assets.runner.rules import rules_of
from orchestration.deployment.home import dagster_home
from orchestration.deployment.run_history import syncing_once
from orchestration.describe import describe_entry
from semsettle import calendar
from semsettle.errors import Refusal
from semsettle.journal.entries import Entry
from semsettle.journal.records import Load, Run
from semsettle.operations.status import standings
from semsettle.workspace.folder import Workspace
from semsettle.workspace.pins import causes
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import replace_text

Batch = Sequence[dg.AssetMaterialization | dg.AssetObservation | dg.AssetCheckEvaluation]
"""Events that are reported together."""
_EVENTS_IN_A_TICK = 300
_EVENTS_BEFORE_A_RUN = 30
_PERIODS_IN_A_BATCH = 24
_PAGE = 1000


def catch_up(workspace: Workspace, instance: dg.DagsterInstance) -> bool:
    """Report what is missing, and what has become stale or fresh. Returns whether that was all of it."""
    snapshot = workspace.snapshot()
    stale = {
        row.run_id: row.note
        for row in standings(snapshot, calendar.today(), lambda _files, _run: ())
        if row.state == "stale" and row.run_id
    }
    batches = chain(
        _inputs(instance, snapshot, snapshot.entries),
        _year_ends(instance, snapshot),
        _runs(instance, snapshot, snapshot.entries, stale),
    )
    with syncing_once(dagster_home(workspace)):
        return _report(workspace, instance, batches, _EVENTS_IN_A_TICK)


def catch_up_briefly(workspace: Workspace, instance: dg.DagsterInstance, most: int = _EVENTS_BEFORE_A_RUN) -> None:
    """Report what has been entered since the last launch. Judging staleness takes time, and is left to the sensor."""
    snapshot, mark = workspace.snapshot(), dagster_home(workspace) / "caught_up"
    head = mark.read_text(errors="replace") if mark.exists() else None
    entries = snapshot.entries[next((entry.id for entry in snapshot.entries if entry.hash == head), 0) :]
    batches = chain(_inputs(instance, snapshot, entries), _runs(instance, snapshot, entries, None))
    with suppress(Refusal):  # Damage to another run's evidence is for `verify` to find, and does not stop this one.
        if entries and _report(workspace, instance, batches, most):
            replace_text(mark, entries[-1].hash)


def _report(workspace: Workspace, instance: dg.DagsterInstance, batches: Iterable[Batch], most: int) -> bool:
    """Stop after about `most` events, or at once if another process is reporting."""
    with suppress(Timeout), FileLock(_lock(workspace), timeout=0):
        for batch in batches:
            if most <= 0:
                return False
            for event in batch:
                instance.report_runless_asset_event(event)
            most -= len(batch)
        return True
    return False


def _lock(workspace: Workspace) -> Path:
    (home := dagster_home(workspace)).mkdir(parents=True, exist_ok=True)
    return home / "catching_up.lock"


def _inputs(instance: dg.DagsterInstance, snapshot: Snapshot, entries: Sequence[Entry]) -> Iterator[Batch]:
    """The events of each load, decision and withdrawal."""
    changes: dict[str, list[Entry]] = {}
    for entry in entries:
        for dataset in load.datasets if (load := _load_of(snapshot, entry)) else ():
            changes.setdefault(dataset, []).append(entry)
    for dataset, own in changes.items():
        last = _last_observed(instance, dataset)
        for entry in (entry for entry in own if entry.id > last):
            in_force = _files_in_force(snapshot, dataset, entry)
            yield input_events(dataset, entry, describe_entry(entry, with_kind=True), in_force)


def _year_ends(instance: dg.DagsterInstance, snapshot: Snapshot) -> Iterator[Batch]:
    """Both ends of each cut show the last change to anything that they stand for."""
    for cycle in cycles().values():
        pins = {table: snapshot.pin(table) for table in cycle.looks_back_at}
        touched = (e for e in snapshot.entries if (load := _load_of(snapshot, e)) and pins.keys() & {*load.datasets})
        if newest := max([*(e.id for e in touched), *(n for pin in pins.values() for n in pin.entries)], default=0):
            entry = snapshot.entries[newest - 1]
            files = [file for table, pin in pins.items() for file in snapshot.files_behind(table, pin)]
            for asset in (cycle.year_end, cycle.earlier_years):
                if _last_observed(instance, asset) != newest:
                    yield input_events(asset, entry, describe_entry(entry, with_kind=True), files)


def _runs(
    instance: dg.DagsterInstance, snapshot: Snapshot, entries: Sequence[Entry], stale: Mapping[int, str] | None
) -> Iterator[Batch]:
    """Each run in force that Dagster lacks. Given why some are `stale`, also each that it shows otherwise."""
    by_stage: dict[str, list[Run]] = {}
    for run in (snapshot.runs[entry.id] for entry in entries if entry.id in snapshot.runs):
        if snapshot.latest(run.stage, run.period) is run:
            by_stage.setdefault(run.stage, []).append(run)
    for runs in by_stage.values():
        shown, missing = _shown(instance, runs), []
        for run in runs:
            last = shown.get(partition_key(run.period))
            if stale is None and last and _number(last, RUN) == run.id:
                continue
            why = stale.get(run.id) if stale else None
            changed = causes(snapshot, run) if why else ()
            events = materialisations(snapshot.files, run, changed=changed, why_stale=why)
            if not last or _said(last) != _said(events[-1]):
                missing.append((run, events))
        for start in range(0, len(missing), _PERIODS_IN_A_BATCH):
            batch = missing[start : start + _PERIODS_IN_A_BATCH]
            # Dagster shows only the checks that came with an asset's last materialisation.
            checks = check_evaluations(findings_of(snapshot, [run for run, _ in batch]))
            yield [*(event for _, events in batch for event in events), *checks]


def _shown(instance: dg.DagsterInstance, runs: Sequence[Run]) -> dict[str | None, dg.AssetMaterialization]:
    """For each run's partition, the latest event of the table that is reported last."""
    tables = [table.name for table in rules_of(runs[0].stage).tables]
    keys: dict[str, list[str]] = {}
    for run in runs:
        keys.setdefault(next(t for t in reversed(tables) if t in run.tables), []).append(partition_key(run.period))
    found: dict[str | None, dg.AssetMaterialization] = {}
    for table, partitions in keys.items():
        wanted, page = dg.AssetRecordsFilter(dg.AssetKey(table), asset_partitions=partitions), None
        while page is None or page.has_more:
            page = instance.fetch_materializations(wanted, _PAGE, page.cursor if page else None, ascending=True)
            found |= {r.partition_key: r.asset_materialization for r in page.records if r.asset_materialization}
    return found


def _said(event: dg.AssetMaterialization) -> tuple[object, ...]:
    return _number(event, RUN), event.metadata.get(STALE), event.tags


def _last_observed(instance: dg.DagsterInstance, asset: str) -> int:
    records = instance.fetch_observations(dg.AssetKey(asset), limit=1).records
    return _number(event, ENTRY) if records and (event := records[0].asset_observation) else 0


def _number(event: dg.AssetMaterialization | dg.AssetObservation, name: str) -> int:
    """0 for an event that someone reported by hand."""
    found = event.metadata.get(name)
    return found.value or 0 if isinstance(found, dg.IntMetadataValue) else 0


def _load_of(snapshot: Snapshot, entry: Entry) -> Load | None:
    """The load that an entry puts in force or withdraws."""
    return snapshot.loads.get(entry.body["load"] if entry.kind == "withdrawal" else entry.id)


def _files_in_force(snapshot: Snapshot, dataset: str, after: Entry) -> list[str]:
    withdrawn = {load for load, entry in snapshot.withdrawals.items() if entry.id <= after.id}
    loads = (load for load in snapshot.loads.values() if load.id <= after.id and load.id not in withdrawn)
    return [load.original for load in loads if dataset in load.datasets]
