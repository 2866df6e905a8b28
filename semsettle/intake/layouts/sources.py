"""Finding the column or columns of a table that give one of a dataset's."""

import re
from dataclasses import dataclass

import polars as pl

from semsettle.contracts import Column, Dataset, Kind
from semsettle.intake.layouts.layout import firmly
from semsettle.intake.options import DAY_FIRST, END, MONTH_FIRST, START
from semsettle.intake.statements import Statement, Topic
from semsettle.intake.tables import Table, column
from semsettle.intake.values import phrases, zones
from semsettle.intake.values.dates import read_stamp
from semsettle.intake.values.instants import PERIOD_END
from semsettle.intake.values.text import bare, folded
from semsettle.intake.values.units import UNITS, dimension

TRADING_DAYS = ("tradingdate", "tradingday", "tradedate")
DAYS = ("date", "day", "settlementdate", "settlementday", "readingdate", "readdate", "deliverydate", *TRADING_DAYS)
ENDS = ("periodend", "periodending", "periodendtime", "intervalend", "intervalending", "endtime", "enddatetime", "end")
_PERIODS = ("period", "periodnumber", "periodno", "settlementperiod", "tradingperiod", "halfhour", "interval", "hh")
_STARTS = ("starttime", "periodstarttime", "periodbeginning", "intervalstart", "startdatetime", "start")
_TIMES = ("time", "datetime", "dateandtime", "timestamp")
HEADINGS = (*DAYS, *ENDS, *_PERIODS, *_STARTS, *_TIMES)
_OWN_UNITS = ("eur", "mw", "mwh", "eurmw", "eurmwh", "pct")
_MIDNIGHT = r"(?i)[ t](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?am)$"
_EXCEL_DAY_ZERO = r"^(?:0 days |1899-12-3[01][ T]|30/12/1899 |12/30/1899 )"
_CLOCK = re.compile(r"(?:0 days |1899-12-3[01][ t]|30/12/1899 |12/30/1899 )?\d\d?:\d\d.*")


@dataclass(frozen=True)
class Source:
    text: pl.Expr
    layout: str = "the template's columns"
    stamp: str | None = None
    is_numbered: bool = False

    @property
    def known(self) -> dict[Topic, Statement]:
        if self.is_numbered:
            return firmly("the periods' numbers", stamp=START)
        return {Topic.STAMP: Statement((self.stamp,), "the heading of the times")} if self.stamp else {}


def find(table: Table, *stems: str) -> int | None:
    """The first of these headings, whatever zone it adds. Of a time in two zones, UTC is the surer."""
    for stem in stems:
        if table.has(stem):
            return table.words.index(stem)
        if places := [at for at, found in enumerate(table.stems) if found == stem and phrases.zone(table.labels[at])]:
            return max(places, key=lambda at: phrases.zone(table.labels[at]) == (zones.UTC,))
    return None


def day_of(at: int) -> pl.Expr:
    return column(at).str.strip_chars().str.replace(_MIDNIGHT, "")


def source(table: Table, wanted: Column, dataset: Dataset) -> Source | None:
    if wanted.kind is Kind.DECIMAL:
        return None if (at := _figure(table, wanted)) is None else Source(column(at))
    if wanted.kind.sql_type != "timestamptz":
        return None if (at := find(table, bare(wanted.name))) is None else Source(column(at))
    if (at := find(table, *(ENDS if wanted.name == PERIOD_END else [bare(wanted.name)]))) is not None:
        return _time(table, at)
    if wanted.name != "period_start":
        return None
    day, period, end = find(table, *DAYS), find(table, *_PERIODS), find(table, *ENDS)
    start, time = find(table, *_STARTS), find(table, *_TIMES)
    counts = table.sampled(period) if period is not None else []
    is_length = counts[1:] and len(set(counts)) == 1 and (start, time) != (None, None)
    is_counted = is_length or not any(":" in cell for cell in counts[:1])
    if day is not None and period is not None and is_counted and not is_length:
        text = day_of(day) + " period " + column(period).str.strip_chars()
        return Source(text, "a date and a period number", is_numbered=True)
    if start is None and end is not None and PERIOD_END not in dataset.types and not _is_start(table, time, end):
        return _time(table, end, END)
    at = next((at for at in (start, time, None if is_counted else period) if at is not None), None)
    return None if at is None else _time(table, at)


def _is_start(table: Table, time: int | None, end: int) -> bool:
    """A plain "time" beside an "end time" is the start. Beside `period_end` it may be anything, as when it was read."""
    return time is not None and table.stems[time] == "time" and table.stems[end] in ("endtime", "end")


def _time(table: Table, at: int, stamp: str | None = None) -> Source:
    """A column of times, with the date from another if they are only times of day."""
    first, day = folded(next(iter(table.sampled(at)), "")), find(table, *DAYS)
    is_whole = any(read_stamp(first, order) for order in (DAY_FIRST, MONTH_FIRST))
    is_clock = _CLOCK.fullmatch(first) or (table.stems[at] in ("time", "starttime") and not is_whole)
    if day is None or not is_clock:
        return Source(column(at), stamp=stamp)
    clock = column(at).str.strip_chars().str.replace(_EXCEL_DAY_ZERO, "")
    return Source(day_of(day) + " " + clock, "a date and a time", stamp)


def _figure(table: Table, wanted: Column) -> int | None:
    """By its name, with or without its unit again. One that can be converted may have another unit in its name."""
    word = bare(wanted.name)
    for name in (word, *(word + unit for unit in _OWN_UNITS if word.endswith(unit))):
        if name in table.words:
            return table.words.index(name)
    stems = enumerate(table.stems) if dimension(wanted.name) else ()
    return next((at for at, stem in stems if stem == phrases.stem(wanted.name) and _suits(table, at, wanted)), None)


def _suits(table: Table, at: int, wanted: Column) -> bool:
    """An optional column is not taken from a heading that may be of something else, such as the amount in pounds."""
    said = " ".join([table.labels[at], *(table.units_row.cells[at : at + 1] if table.units_row else ())])
    units, currencies = phrases.unit(said, is_heading=True) or (), phrases.currency(said) or ()
    if wanted.optional:
        is_alike = any(unit in UNITS and UNITS[unit].dimension is dimension(wanted.name) for unit in units)
        return is_alike and set(currencies) <= {"EUR"}
    return bool(units or currencies) or table.words[at] == "qmlf"
