"""Loads, sealed runs and check results as Dagster events."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import dagster as dg

from assets.partitions import partition_key
from assets.versions import DATA_VERSION, version_of, version_tags
from semsettle.checks import Check, Verdict
from semsettle.journal.entries import Entry
from semsettle.journal.records import Run
from semsettle.workspace.files import Files
from semsettle.workspace.snapshot import Snapshot

Finding = tuple[str, Verdict, Mapping[str, str]]
"""A period, what a check found in it, and the waivers of its run."""
RUN, ENTRY = "semsettle_run", "semsettle_entry"
"""The metadata that numbers an event's entry in the journal."""
STALE = "stale_because"


def materialisations(
    files: Files, run: Run, *, is_new: bool = False, changed: Collection[str] = (), why_stale: str | None = None
) -> list[dg.AssetMaterialization]:
    """Those of a run in force, each table after its parents."""
    stale = {STALE: why_stale} if why_stale else {}
    return [
        dg.AssetMaterialization(
            table, metadata=stale | _metadata(run, table, is_new), partition=partition_key(run.period), tags=tags
        )
        for table, tags in version_tags(files, run, changed)
    ]


def draft_observations(run: Run, *, is_new: bool) -> Iterator[dg.AssetObservation]:
    """A draft shows its figures, and fills no partition."""
    remedy = f"To issue it: `semsettle release {run.id}`" if run.is_prepared else "It is indicative."
    note = f"Draft {run.id} counts nowhere. {remedy}"
    for table in run.own_tables:
        yield dg.AssetObservation(table, note, _metadata(run, table, is_new), partition_key(run.period))


def input_events(
    asset: str, entry: Entry, what: str, in_force: Sequence[str]
) -> list[dg.AssetMaterialization | dg.AssetObservation]:
    """An entry's change to an input, after which the files `in_force` give its rows.

    The version is observed apart, for the reason in `versions`. `what` may hold a user's words, so it is not the
    description, which Dagster reads as Markdown.
    """
    metadata: dict[str, Any] = {
        "what": what,
        ENTRY: entry.id,
        "by": entry.who,
        "at": entry.at,
        "journal_head": entry.hash,
    }
    made = [] if entry.kind == "withdrawal" else [dg.AssetMaterialization(asset, metadata=metadata)]
    return [*made, dg.AssetObservation(asset, metadata=metadata, tags={DATA_VERSION: version_of(in_force)})]


def findings_of(snapshot: Snapshot, runs: Sequence[Run]) -> list[Finding]:
    return [(str(run.period), found, run.waivers) for run in runs for found in snapshot.verdicts_of(run)]


def check_evaluations(findings: Sequence[Finding], declared: Sequence[Check] = ()) -> Iterator[dg.AssetCheckEvaluation]:
    """One result for each check, over all the periods. A waived failure is shown as a warning."""
    for check in declared or {found.check.name: found.check for _, found, _ in findings}.values():
        own = [finding for finding in findings if finding[1].check.name == check.name]
        statuses = {found.status(waivers) for _, found, waivers in own}
        problems = [f"{period}: {problem}" for period, found, _ in own for problem in found.problems]
        yield dg.AssetCheckEvaluation(
            check_name=check.name,
            asset_key=dg.AssetKey(check.table),
            blocking=check.level.stops,
            passed=statuses == {"passed"},
            severity=dg.AssetCheckSeverity.ERROR if "failed" in statuses else dg.AssetCheckSeverity.WARN,
            metadata={
                "status": dg.MetadataValue.text(", ".join(sorted(statuses)) or "not run"),
                "periods": dg.MetadataValue.text(", ".join(period for period, _, _ in own)),
                "problems": dg.MetadataValue.json(problems[:100]),
            },
        )


def _metadata(run: Run, table: str, is_new: bool) -> dict[str, Any]:
    sealed = run.tables[table]
    return {
        "period": str(run.period),
        **{name: _figure(value) for name, value in sealed.figures.items()},
        "dagster/partition_row_count": sealed.rows,
        RUN: run.id,
        "run_type": run.run_type or "-",
        "draft": run.is_draft,
        "newly_sealed": is_new,
        "journal_head": run.entry.hash,
    }


def _figure(value: str) -> float | str:
    """Dagster plots floats. The exact figure is in the sealed table."""
    try:
        return float(value)
    except ValueError:
        return value
