"""Market periods as Dagster partitions."""

from datetime import date

import dagster as dg

from semsettle.calendar import FIRST_YEAR, MARKET_ZONE, YEARS_AHEAD, Month, Period, Year
from semsettle.stages import Stage, Window

_MONTHS_IN = {Month: 1, Year: 12}
_ALL_HISTORY = 100
"""Years enough to reach the first partition from any other."""


def partitions(kind: type[Period]) -> dg.TimeWindowPartitionsDefinition:
    """A month's key is 2023-10. A year's is its first day, 2023-10-01, since a key must be a date."""
    return dg.TimeWindowPartitionsDefinition(
        start=partition_key(kind.of(FIRST_YEAR.span.first)),
        cron_schedule="0 0 1 * *" if kind is Month else "0 0 1 10 *",
        fmt="%Y-%m" if kind is Month else "%Y-%m-%d",
        timezone=MARKET_ZONE.key,
        end_offset=(YEARS_AHEAD + 1) * 12 // _MONTHS_IN[kind],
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
