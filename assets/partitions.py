"""Market periods as Dagster partitions."""

from collections.abc import Collection, Sequence
from datetime import date, datetime, time
from typing import Any

import dagster as dg

from semsettle import calendar
from semsettle.calendar import MARKET_ZONE, YEARS_AHEAD, Month, Period, Span, Year, periods_in, runnable
from semsettle.operations.due import due
from semsettle.stages import Stage, Window
from semsettle.workspace.snapshot import Snapshot

_MONTHS_IN = {Month: 1, Year: 12}
_FORMATS = {Month: "%Y-%m", Year: "%Y-%m-%d"}
_ALL_HISTORY = 100
"""Years enough to reach the first partition from any other."""


class _MarketPartitions(dg.TimeWindowPartitionsDefinition):
    """Lists some periods, and takes the key of any that can be run. Dagster has no public way to do both."""

    def validate_partition_key(self, partition_key: str, *arguments: Any, **options: Any) -> None:
        if partition_key not in self._keys_that_can_be_run():
            super().validate_partition_key(partition_key, *arguments, **options)

    def get_partition_keys_in_range(self, partition_key_range: dg.PartitionKeyRange) -> Sequence[str]:
        first, last = partition_key_range
        return [key for key in self.get_partition_keys() if first <= key <= last]

    def _keys_that_can_be_run(self) -> list[str]:
        kind = next(kind for kind, written in _FORMATS.items() if written == self.fmt)
        return [partition_key(period) for period in periods_in(kind, runnable())]


def market_periods(snapshot: Snapshot) -> dict[str, set[Period]]:
    """By stage, the periods that have a run or a draft, or for which one is due."""
    found = {
        name: {each.period for each in due(snapshot, stage, calendar.today())}
        for name, stage in snapshot.catalog.stages.items()
    }
    for run in snapshot.runs.values():
        found[run.stage].add(run.period)
    return found


def partitions(kind: type[Period], periods: Collection[Period] = ()) -> dg.TimeWindowPartitionsDefinition:
    """Those periods, or else the last one to have ended.

    A month's key is 2023-10. A year's is its first day, 2023-10-01, since a key must be a date.
    """
    listed = sorted(periods or [kind.of(calendar.today()).shift(-1)], key=str)
    first, last, now = listed[0], listed[-1], datetime.now(MARKET_ZONE).date()
    gaps = [period for period in periods_in(kind, first.span.joined(last.span)) if period not in listed]
    return _MarketPartitions(
        start=partition_key(first),
        end=partition_key(last.shift(1)),
        exclusions=[datetime.combine(period.span.first, time(), MARKET_ZONE) for period in gaps],
        cron_schedule="0 0 1 * *" if kind is Month else "0 0 1 10 *",
        fmt=_FORMATS[kind],
        timezone=MARKET_ZONE.key,
        end_offset=len(periods_in(kind, Span(now, last.span.last))) if now <= last.span.last else 0,
    )


def partition_key(period: Period) -> str:
    return str(period) if isinstance(period, Month) else period.span.first.isoformat()


def period_of(kind: type[Period], key: str) -> Period:
    return kind.of(date(int(key[:4]), int(key[5:7]), 1))


def mapping(stage: Stage, window: Window) -> dg.PartitionMapping:
    """Which upstream partitions each of a stage's own rests on. Offsets count in the stage's periods."""
    unit, own = _MONTHS_IN[window.unit or stage.period], _MONTHS_IN[stage.period]
    first = -_ALL_HISTORY * 12 if window.first is None else window.first * unit
    last = YEARS_AHEAD * 12 if window.last is None else window.last * unit
    return dg.TimeWindowPartitionMapping(
        start_offset=first // own, end_offset=last // own, allow_nonexistent_upstream_partitions=True
    )
