"""Whether a run's inputs have arrived. This is a quick look: the run's own checks are the thorough one."""

from collections.abc import Iterable

from semsettle.calendar import DAY, Month, Period
from semsettle.datasets.common import VERSIONS
from semsettle.sqltext import array
from semsettle.stages import Need, ScheduledRun
from semsettle.workspace.pins import is_stale
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import parquet_sql


def lacking(snapshot: Snapshot, needs: Iterable[Need], period: Period, run_type: str | None) -> list[str]:
    """In words, each need of a period's run that is not met."""

    def month_of(need: Need) -> str:
        month = Month.of(need.span.first)
        return f" for {month}" if month.span == need.span != period.span else ""

    return [words + month_of(need) for need in needs if (words := _lack(snapshot, need, run_type))]


def would_repeat(snapshot: Snapshot, stage: str, scheduled: ScheduledRun) -> bool:
    """Whether a resettlement would use up its place in the calendar for nothing, before its readings come."""
    if not (scheduled.run_type in VERSIONS[2:] and (last := snapshot.latest(stage, scheduled.period))):
        return False
    for need in (need for need in scheduled.needs if _is_versioned(snapshot, need)):
        is_new = max(snapshot.pin(need.table, need.span).entries) > last.id
        if is_new or _has(snapshot, need, str(scheduled.run_type), or_unlabelled=False):
            return False
    return not is_stale(snapshot, last)


def _lack(snapshot: Snapshot, need: Need, run_type: str | None) -> str | None:
    pin, dataset = snapshot.pin(need.table, need.span), snapshot.catalog.datasets.get(need.table)
    if not pin.entries:
        return need.table
    if not dataset:
        return None
    if not dataset.by_month:
        return None if snapshot.fetch_once(f"{snapshot.sql(need.table, pin)} limit 1") else need.table
    # The journal knows the days of half-hourly data, which is too large to read here.
    parts = [part for number in pin.entries for part in snapshot.loads[number].parts if part.dataset == need.table]
    reached = max((part.span.last for part in parts if part.span.overlaps(need.span)), default=None)
    if reached is None:
        return need.table
    of_units = f"where list_contains({array(need.units)}, unit_id) limit 1"
    if need.units and not snapshot.fetch_once(f"from ({snapshot.sql(need.table, pin)}) {of_units}"):
        return f"{need.table} of {need.units[0]}{' and others' if need.units[1:] else ''}"
    if need.to_the_end and reached < need.span.last:
        return f"{need.table} from {reached + DAY}"
    is_asked = run_type in VERSIONS[1:] and _is_versioned(snapshot, need)
    if is_asked and not _has(snapshot, need, str(run_type), or_unlabelled=True):
        return f"the {run_type} version of {need.table}"
    return None


def _is_versioned(snapshot: Snapshot, need: Need) -> bool:
    return need.table in snapshot.catalog.datasets and "version" in snapshot.catalog.datasets[need.table].types


def _has(snapshot: Snapshot, need: Need, version: str, *, or_unlabelled: bool) -> bool:
    """Whether any reading is of this version or a later one."""
    stored = snapshot.files_behind(need.table, snapshot.pin(need.table, need.span))
    files = parquet_sql(map(snapshot.files.path, stored))
    found = {row["version"] for row in snapshot.fetch_once(f"select distinct version from {files}")}
    return bool(found.intersection(VERSIONS[VERSIONS.index(version) :])) or (or_unlabelled and None in found)
