"""Whether a run's inputs have arrived. This is a quick look: the run's own checks are the thorough one."""

from collections.abc import Iterable

from semsettle.calendar import DAY
from semsettle.datasets.common import VERSIONS
from semsettle.sqltext import array, unglobbed
from semsettle.stages import Need
from semsettle.workspace.snapshot import Snapshot


def lacking(snapshot: Snapshot, needs: Iterable[Need], run_type: str | None) -> list[str]:
    """In words, each need that is not met."""
    return [words for need in needs if (words := _lack(snapshot, need, run_type))]


def _lack(snapshot: Snapshot, need: Need, run_type: str | None) -> str | None:
    pin, dataset = snapshot.pin(need.table, need.span), snapshot.catalog.datasets.get(need.table)
    if not pin.entries:
        return need.table
    if not dataset:
        return None
    if not dataset.by_month:
        return None if snapshot.fetch(f"{snapshot.sql(need.table, pin)} limit 1") else need.table
    # The journal knows the days of half-hourly data, which is too large to read here.
    parts = [part for number in pin.entries for part in snapshot.loads[number].parts if part.dataset == need.table]
    reached = max((part.span.last for part in parts if part.span.overlaps(need.span)), default=None)
    if reached is None:
        return need.table
    if need.to_the_end and reached < need.span.last:
        return f"{need.table} from {reached + DAY}"
    if run_type in VERSIONS[1:] and "version" in dataset.types:
        files = array([unglobbed(snapshot.files.path(file)) for file in snapshot.files_behind(need.table, pin)])
        earlier = array(VERSIONS[: VERSIONS.index(run_type)])
        query = f"select 1 from read_parquet({files}) where version is null or not list_contains({earlier}, version)"
        if not snapshot.fetch(f"{query} limit 1"):
            return f"the {run_type} version of {need.table}"
    return None
