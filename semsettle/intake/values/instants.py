"""Turning what a clock showed into an instant."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta
from itertools import pairwise
from typing import Any
from zoneinfo import ZoneInfo

import polars as pl

from semsettle.calendar import DAY, HALF_HOUR, MARKET_ZONE
from semsettle.contracts import Dataset
from semsettle.errors import Refusal
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.values.dates import Stamp

PERIOD_END = "period_end"
_NEAR = timedelta(hours=3)
_TICK = timedelta(microseconds=1)


class NoSuchTime(ValueError):
    pass


class NoSuchPeriod(NoSuchTime):
    pass


def wall_of(column: str) -> str:
    """The name of the working column that keeps a local time until the rows around it are known."""
    return f"{column} on the clock"


@dataclass(frozen=True)
class Clock:
    """How to read a column's times."""

    zone: ZoneInfo = MARKET_ZONE
    is_end: bool = False
    step: timedelta = HALF_HOUR
    is_trading_day: bool = False
    """Whether a date is that of a trading day, which starts at 23:00 on the day before."""
    doubt: str = ""
    """Why the zone is not sure. It refuses the file only if a time is met for which that matters."""
    rivals: tuple[ZoneInfo, ...] = ()
    """The other zones that it could be. With a doubt and none, it could be any."""


def on_calendar(stamp: Stamp, clock: Clock) -> Stamp:
    """A time that is dated by its trading day, with the date that the calendar showed."""
    if not clock.is_trading_day or stamp.period is not None:
        return stamp
    day = stamp.wall - DAY * stamp.closes_day
    at = _utc(stamp.wall, clock.zone) if stamp.offset is None else (stamp.wall - stamp.offset).replace(tzinfo=UTC)
    return replace(stamp, wall=stamp.wall - DAY) if at - _TICK * clock.is_end >= _trading_ends(day) else stamp


def _trading_ends(day: datetime) -> datetime:
    return _utc(datetime.combine(day, time(23)), MARKET_ZONE)


def _check_zone(stamp: Stamp, clock: Clock) -> None:
    walls = [stamp.wall] if stamp.period is None else [stamp.wall, stamp.wall + DAY]
    if not clock.rivals or any(_utc(wall, zone) != _utc(wall, clock.zone) for zone in clock.rivals for wall in walls):
        raise Refusal(clock.doubt)


def instant(stamp: Stamp, clock: Clock) -> datetime:
    """The earlier instant, where there are two."""
    zone, is_end = ZoneInfo(stamp.zone) if stamp.zone else clock.zone, clock.is_end
    if clock.doubt and stamp.offset is None and not stamp.zone:
        _check_zone(stamp, clock)
    if stamp.period is not None:
        start, end = _utc(stamp.wall, zone), _utc(stamp.wall + DAY, zone)
        if clock.is_trading_day:
            start, end = _trading_ends(stamp.wall - DAY), _trading_ends(stamp.wall)
        if not 1 <= stamp.period <= (periods := (end - start) // clock.step):
            raise NoSuchPeriod(f"does not exist: that day has periods 1 to {periods}")
        return start + (stamp.period - 1) * clock.step
    if stamp.offset is not None:
        return (stamp.wall - stamp.offset).replace(tzinfo=UTC)
    # The last period before the clocks go forward may be said to end at either of the two times.
    if _is_skipped(stamp.wall, zone) and not (is_end and not _is_skipped(stamp.wall - _TICK, zone)):
        raise NoSuchTime(
            f"does not exist in {zone.key}, where the clocks went forward. If the times are UTC, add --timezone UTC"
        )
    if zone.key != clock.zone.key and _is_repeated(stamp.wall, zone):
        raise NoSuchTime(f"came twice in {zone.key}, as the clocks went back. Write it with its offset")
    return _utc(stamp.wall, zone)


def is_near_repeat(wall: datetime, zone: ZoneInfo) -> bool:
    return _utc(wall + _NEAR, zone) - _utc(wall - _NEAR, zone) > 2 * _NEAR


def _utc(wall: datetime, zone: ZoneInfo, fold: int = 0) -> datetime:
    return wall.replace(tzinfo=zone, fold=fold).astimezone(UTC)


def _is_skipped(wall: datetime, zone: ZoneInfo) -> bool:
    return _utc(wall, zone) > _utc(wall, zone, 1)


def _is_repeated(wall: datetime, zone: ZoneInfo) -> bool:
    return _utc(wall, zone) < _utc(wall, zone, 1)


def resolve(
    rows: pl.DataFrame, dataset: Dataset, clocks: Mapping[str, Clock], findings: Findings, *, has_gaps: bool
) -> pl.DataFrame:
    """Give their instants to the rows from around the hour that repeats, by the order in which they came.

    A row that nothing places is a problem, unless its publisher is known to leave gaps.
    """
    instants = [column for column, kind in dataset.types.items() if kind == "timestamptz"]
    main = dataset.time if dataset.time in instants else instants[0]
    labels = [column for column in dataset.order if column not in instants]
    records = rows.to_dicts()
    series: dict[tuple[Any, ...], list[dict[str, Any]]] = defaultdict(list)
    for row in records:
        if wall := row[wall_of(main)]:
            series[wall.year, *(row[label] for label in labels)].append(row)
    unsure: list[tuple[dict[str, Any], str]] = []
    for run in series.values():
        placed = _by_order([row[wall_of(main)] for row in run], clocks[main].zone, clocks[main].is_end)
        for row, found in zip(run, placed, strict=True):
            row[main] = found
            unsure += [] if found else [(row, main)]
    for row in records:
        for column in instants:
            if column == main or not (wall := row[wall_of(column)]):
                continue
            if column == PERIOD_END and row[main]:
                row[column] = _end(row[main], row[wall_of(main)], wall, clocks[column].zone)
            elif column != PERIOD_END and _is_repeated(wall, clocks[column].zone):
                unsure.append((row, column))
    findings.drop(len(unsure) * has_gaps, "figure", "of the hour that came twice, which the file has only once")
    for row, column in () if has_gaps else unsure:
        wall, zone = row[wall_of(column)], clocks[column].zone
        first, second = (wall.replace(tzinfo=zone, fold=fold).isoformat(timespec="minutes") for fold in (0, 1))
        findings.problem(
            row[LINE],
            f"{wall:%Y-%m-%d %H:%M} came twice, as the clocks went back, and the order of the rows does not tell "
            f"which this is. Write {first} or {second}, or add --timezone UTC if the times are UTC",
            column,
        )
    return pl.DataFrame(records, rows.schema).filter(~pl.col(LINE).is_in([row[LINE] for row, _ in unsure]))


def _by_order(walls: Sequence[datetime], zone: ZoneInfo, ends: bool) -> list[datetime | None]:
    counts = Counter(walls)

    def is_open(wall: datetime) -> bool:
        # Some label the two ends of the repeated hour alike, as 02:00.
        return _is_repeated(wall, zone) or (ends and counts[wall] == 2 and _is_repeated(wall - _TICK, zone))

    placed = [None if is_open(wall) else _utc(wall, zone) for wall in walls]
    if not (open_ones := [at for at, found in enumerate(placed) if found is None]):
        return placed
    outline = [wall if found else walls[open_ones[0]] for wall, found in zip(walls, placed, strict=True)]
    for backwards in (False, True):
        if outline == sorted(outline, reverse=backwards):
            places = open_ones[::-1] if backwards else open_ones
            if folds := _folds([walls[at] for at in places]):
                known = min(walls[at] for at in places)
                for at, fold in zip(places, folds, strict=True):
                    placed[at] = _utc(known, zone, fold) + (walls[at] - known)
                break
    return placed


def _folds(walls: Sequence[datetime]) -> list[int] | None:
    """0 for each time of the first pass and 1 for each of the second, given in the order of time."""
    turns = [at for at, (before, wall) in enumerate(pairwise(walls), 1) if wall <= before]
    if len(turns) == 1:
        return [int(at >= turns[0]) for at in range(len(walls))]
    if list(walls[::2]) == list(walls[1::2]) == sorted(set(walls)):  # Sorted by their labels.
        return [at % 2 for at in range(len(walls))]
    return None


def _end(start: datetime, start_wall: datetime | None, wall: datetime, zone: ZoneInfo) -> datetime:
    if start_wall and timedelta() < wall - start_wall <= 2 * HALF_HOUR:
        return start + (wall - start_wall)
    return _utc(wall, zone) if _utc(wall, zone) > start else _utc(wall, zone, 1)
