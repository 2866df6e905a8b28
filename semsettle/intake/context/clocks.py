"""What a table's times mean: their zone, which end of its period each is, and when its days start."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import polars as pl

from semsettle.calendar import DAY
from semsettle.intake.context.evidence import Evidence, as_stamp, by_text, mostly
from semsettle.intake.layouts.layout import Layout
from semsettle.intake.layouts.sources import ENDS, TRADING_DAYS, find
from semsettle.intake.options import END, EVE, MIDNIGHT, START
from semsettle.intake.statements import Statement, Topic, Weight
from semsettle.intake.tables import positions
from semsettle.intake.values import phrases, zones
from semsettle.intake.values.instants import PERIOD_END, Clock
from semsettle.intake.values.text import folded

_ZONE_HEADING = re.compile(
    r"(?:period|start|local|source)?(?:timezone|tz)(?:name|id|code|info)?|timebasis|timestandard"
)
_OFFSET_HEADING = re.compile(
    r"(?:utc|gmt|tz|timezone|time)offset(?:h|hrs|hours|min|mins|minutes)?|offset(?:from|to)?(?:utc|gmt)"
)
_OF_RECORD = re.compile(r"creat|updat|load|publish|modif|export|user|server")
_HOUR = timedelta(hours=1)


def settle(layout: Layout, evidence: Evidence, minutes: int) -> Layout:
    names = [name for name, kind in layout.dataset.types.items() if kind == "timestamptz" and name in layout.series[0]]
    if not names:
        return layout
    clocks, series = {}, [dict(one) for one in layout.series]
    for name in names:
        clocks[name], suffix = _zoned(evidence, name)
        for one in series if suffix is not None else ():
            one[name] = one[name].str.strip_chars() + suffix
    if PERIOD_END in clocks:
        clocks[PERIOD_END] = replace(clocks[PERIOD_END], is_end=True)
    if "period_start" in clocks:
        turn = _turn_of_day(evidence)
        is_trading_day = _is_trading_day(evidence, turn)
        is_end = PERIOD_END not in clocks and _stamp(evidence, turn) == END
        step = timedelta(minutes=minutes)
        clocks["period_start"] = replace(
            clocks["period_start"], is_end=is_end, step=step, is_trading_day=is_trading_day
        )
        if PERIOD_END in clocks and len(evidence.places(PERIOD_END)) > 1:
            clocks[PERIOD_END] = replace(clocks[PERIOD_END], is_trading_day=is_trading_day)
        closing = [PERIOD_END] if PERIOD_END in clocks else ["period_start"] * (is_end and turn == END)
        for name in closing if not is_trading_day else ():
            for one in (one for one in series if len(positions(layout.series[0][name])) > 1):
                one[name] = one[name].str.replace(r" 0?0:00(:00)?( \[.*)?$", " 24:00${2}")
    return replace(layout, series=series, clocks=clocks)


def _zoned(evidence: Evidence, name: str) -> tuple[Clock, pl.Expr | None]:
    """A column's zone, and what to write after each of its times if the rows have zones of their own."""
    option = zones.canonical(evidence.options.timezone) if evidence.options.timezone else None
    statements = evidence.headed(evidence.places(name), phrases.zone)
    if name == PERIOD_END:
        statements = statements or evidence.headed(evidence.places("period_start"), phrases.zone)
    is_headed, suffix = any(one.values != (zones.LOCAL,) for one in statements), None
    statements += evidence.said(phrases.zone)
    claimed = [one.values for one in statements] + ([(option,)] if option else [])
    for at in evidence.sides(_is_of_zones):
        stated = evidence.stated_in(at, _zones_of)
        if is_headed and all(zones.IRISH in one.values or _is_offset(text) for text, one in stated.items()):
            continue  # It tells where the unit is, and the heading how its times are written.
        own = {text: zone for text in stated if (zone := _beside_a_time(text))}
        is_each_rows = len(own) == len(stated) > 0 and (len(set(own.values())) > 1 or all(map(_is_offset, own)))
        agrees = Topic.ZONE in evidence.layout.known or all(_could_be(one, own.values()) for one in claimed)
        if is_each_rows and agrees and not evidence.layout.is_daily:
            suffix = by_text(at, {text: f" [{zone}]" for text, zone in own.items()}, "")
            evidence.findings.note(f"took each row's zone from the column {evidence.table.header[at]}")
        else:
            statements += stated.values()
    if name == "period_start" and (first := as_stamp(next(iter(evidence.times), ""))) and first.zone:
        statements, option = [Statement((first.zone,), "the times")], None
    local = option if option in (zones.CET, zones.EET) else zones.IRISH
    statements = [
        replace(one, values=tuple(dict.fromkeys(local if zone == zones.LOCAL else zone for zone in one.values)))
        for one in statements
    ]
    verdict = evidence.verdict(Topic.ZONE, statements, option)
    likeliest, *rivals = map(ZoneInfo, verdict.values or [zones.IRISH])
    doubt = str(evidence.refusal(verdict.doubt)) if verdict.doubt else ""
    return Clock(likeliest, doubt=doubt, rivals=tuple(rivals)), suffix


def _could_be(claimed: Sequence[str], of_rows: Iterable[str]) -> bool:
    """Whether each row's zone or offset suits one of the zones that are claimed for all."""
    if zones.LOCAL in claimed:
        return True
    offsets = {offset for zone in claimed for offset in zones.offsets(zone)}
    return all(zone in claimed or zones.read_offset(zone) in offsets for zone in of_rows)


def _is_of_zones(word: str, cells: list[str]) -> bool:
    if _ZONE_HEADING.fullmatch(word) or _OFFSET_HEADING.fullmatch(word):
        return True
    if word == "offset":
        return mostly(cells, lambda cell: _is_offset(cell) and (":" in cell or cell[0] == "+")) or set(cells) == {
            "0",
            "1",
        }
    return not _OF_RECORD.search(word) and mostly(
        cells, lambda cell: re.fullmatch(r"UTC|GMT|BST|CES?T|Europe/\w+", cell)
    )


def _is_offset(text: str) -> bool:
    return folded(text) not in zones.HOURS and zones.read_offset(folded(text)) is not None


def _beside_a_time(text: str) -> str | None:
    return folded(text) if zones.read_offset(folded(text)) is not None else zones.by_name(text.strip())


def _zones_of(text: str) -> phrases.Values:
    """An offset that Irish clocks show for part of the year may stand for those clocks."""
    if not _is_offset(text):
        return phrases.zone(f"time zone: {text}")
    offset = zones.read_offset(folded(text)) or timedelta()
    fixed = zones.fixed(offset)
    return (fixed, *[zones.IRISH] * (offset in (timedelta(), _HOUR))) if fixed else ()


def _turn_of_day(evidence: Evidence) -> str | None:
    """Where times of day stand beside a date: END if midnight closes a date, EVE if the date runs on past it."""
    stamps = [stamp for text in evidence.times if (stamp := as_stamp(text)) and stamp.period is None]
    days: list[tuple[date, int]] = [
        ((stamp.wall - DAY * stamp.closes_day).date(), stamp.wall.hour * 60 + stamp.wall.minute) for stamp in stamps
    ]
    if evidence.layout.is_daily or len(evidence.places("period_start")) > 1:
        for ordered in (days, days[::-1]):
            for at in range(1, len(ordered)):
                (day, before), (same_day, now) = ordered[at - 1 : at + 1]
                if day == same_day and now == 0 and before >= 23 * 60 + 30:
                    if ordered[at + 1 : at + 2] == [(day, 24 * 60 - before)]:
                        return EVE
                    if ordered[max(at - 2, 0)] == (day, 2 * before - 24 * 60):
                        return END
    return END if any(stamp.closes_day for stamp in stamps) else None


def _is_trading_day(evidence: Evidence, turn: str | None) -> bool:
    places = evidence.places("period_start")
    if not (evidence.layout.is_daily or places[1:]):
        return False
    heading = next((evidence.table.header[at] for at in places if evidence.table.stems[at] in TRADING_DAYS), None)
    statements = evidence.said(phrases.day_start)
    if turn == EVE and not (heading or statements or evidence.options.day_start):
        raise evidence.refusal(
            f"its times run on past midnight under one date. If that is a trading day, which starts at {EVE} on the "
            f"day before, add --day-start {EVE}. Otherwise correct the dates."
        )
    if turn == EVE:
        statements.append(Statement((EVE,), "the times, which run on past midnight under one date"))
    start = evidence.settled(Topic.DAY_START, statements, evidence.options.day_start)
    if heading and not start:
        evidence.findings.note(f"took {heading} to start at {MIDNIGHT}. For the market's day, add --day-start {EVE}")
    return start == EVE


def _stamp(evidence: Evidence, turn: str | None) -> str | None:
    places, table = evidence.places("period_start"), evidence.table
    statements = evidence.said(phrases.stamp)
    for one in evidence.headed(places, phrases.stamp):
        statements.append(replace(one, weight=Weight.HINT) if one.values == (START,) else one)
    if (end := find(table, *ENDS)) in evidence.heeded and end is not None:
        statements = [Statement((START,), f"the column {table.header[end]} beside it", Weight.HINT)]
    elif turn == END:
        statements.append(Statement((END,), "the times, in which midnight closes a day", Weight.HINT))
    return evidence.settled(Topic.STAMP, statements, evidence.options.stamp)
