"""The draft runs that new loads call for."""

from collections.abc import Iterator, Sequence
from datetime import date

from assets.runner.planning import Request
from semsettle.calendar import Period
from semsettle.journal.records import DRAFT, Load
from semsettle.operations.needs import lacking
from semsettle.stages import Stage
from semsettle.workspace.pins import is_stale
from semsettle.workspace.snapshot import Snapshot


def drafts_for(snapshot: Snapshot, loads: Sequence[Load], today: date) -> Iterator[Request]:
    """A draft of each period that the loads change and that has its inputs, with consecutive periods together."""
    for stage in snapshot.catalog.stages.values():
        if not stage.drafted_on_load:
            continue
        needs = {found.period: found.needs for found in stage.calendar(snapshot, today)}
        ranges: list[list[Period]] = []
        for period in sorted({*needs, *snapshot.periods_run(stage.name)}, key=str):
            is_changed = _is_changed(snapshot, stage, period, loads)
            if is_changed and not lacking(snapshot, needs.get(period, ()), period, DRAFT):
                if not ranges or ranges[-1][-1].shift(1) != period:
                    ranges.append([])
                ranges[-1].append(period)
        yield from (Request(stage, periods, DRAFT, today=today) for periods in ranges)


def _is_changed(snapshot: Snapshot, stage: Stage, period: Period, loads: Sequence[Load]) -> bool:
    windows = [(read.table, read.window.around(period)) for read in stage.inputs]
    if not any("parameters" in load.datasets or any(load.touches(*read) for read in windows) for load in loads):
        return False
    runs = snapshot.history(stage.name, period, drafts=True)
    return not runs or is_stale(snapshot, runs[-1])
