"""How long a table's periods are. Quarter-hours become half-hours, and only prices may be hourly."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise

import polars as pl

from semsettle.contracts import Column, Dataset, Kind
from semsettle.intake.context import quarters
from semsettle.intake.context.evidence import Evidence, as_stamp, by_text
from semsettle.intake.findings import Findings
from semsettle.intake.layouts.layout import MINUTES, Layout, altered
from semsettle.intake.layouts.sources import ENDS, find
from semsettle.intake.statements import Statement, Topic, Weight
from semsettle.intake.tables import column, distinct
from semsettle.intake.values import phrases
from semsettle.intake.values.dates import Stamp
from semsettle.intake.values.instants import PERIOD_END
from semsettle.intake.values.text import bare, folded

_HEADING = re.compile(
    r"(?:resolution|granularity|duration|(?:interval|period)(?:length|duration)?)(?:code|min\w*)?|minutes"
)
_CODES = {"qh": "15", "hh": "30", "h": "60", "1h": "60", "1 hour": "60", "hour": "60", "01:00:00": "60"}
_RANGE = r"^\s*(.*?\d:\d\d(?::00)?) ?(?:-|\u2013|to) ?((?:\S+ )?\d\d?:\d\d(?::00)?)\s*$"
_APART = "\t"
_DAY = 24 * 60
_ENOUGH = 1_000
_OWN_HOURS, _OTHER_HOURS = 23, 3
"""So many hours in a row, with no half-hour between, are hourly figures: under the template's heading, or another."""


def figure_of(dataset: Dataset) -> str | None:
    """The one figure of a dataset that is a series of energy or of prices."""
    figures = [column.name for column in dataset.columns if column.kind is Kind.DECIMAL]
    return figures[0] if "period_start" in dataset.key and len(figures) == 1 and figures[0].endswith("_mwh") else None


def settle(layout: Layout, evidence: Evidence) -> tuple[Layout, int]:
    """The layout, and the minutes that each of its rows covers."""
    if "period_start" not in layout.series[0]:
        return layout, 30
    if PERIOD_END in layout.series[0] or MINUTES in layout.series[0]:
        return _of_prices(layout), 30
    layout, statements = _by_ends(layout, evidence)
    figure, option = figure_of(layout.dataset), evidence.options.interval
    if figure:
        sides = evidence.sides(lambda word, cells: bool(_HEADING.fullmatch(word)) and all(map(_length, cells[:5])))
        lengths = {at: evidence.stated_in(at, _length) for at in sides}
        for at, stated in lengths.items():
            if PERIOD_END in layout.dataset.types and len({one.values for one in stated.values()} - {()}) > 1:
                return _of_prices(layout, by_text(at, {text: "".join(one.values) for text, one in stated.items()})), 30
            statements += stated.values()
        statements += _by_times(evidence, figure, is_silent=not statements)
    if PERIOD_END in layout.dataset.types and not (option or statements):
        raise evidence.refusal(f"{layout.dataset.name} needs the column {PERIOD_END}. Add it, or --interval 30 or 60.")
    minutes = int(evidence.settled(Topic.INTERVAL, statements, str(option) if option else None) or 30)
    if PERIOD_END in layout.dataset.types:
        return _of_prices(layout, pl.lit(str(minutes))), minutes
    if minutes == 15 and figure:
        dataset = altered(layout.dataset, Column("period_start", Kind.INSTANT))
        step = quarters.halving(layout.dataset, figure, has_gaps=layout.has_gaps)
        return replace(layout, dataset=dataset, finish=[step, *layout.finish]), minutes
    if minutes != 30:
        source = next((one.place for one in statements if str(minutes) in one.values), "--interval")
        is_sure = option or any(one.weight is not Weight.HINT for one in statements)
        raise evidence.refusal(
            f"its periods last {minutes} minutes, by {source}, and those of "
            f"{layout.dataset.name} must last 30 minutes. Give a figure for each half-hour"
            + ("." if is_sure else ", or add --interval 30 if these are half-hours with others left out.")
        )
    return layout, minutes


def _of_prices(layout: Layout, minutes: pl.Expr | None = None) -> Layout:
    """Each row has an end or a length of its own."""
    series = [{**one, MINUTES: minutes} for one in layout.series] if minutes is not None else layout.series
    last = Column(MINUTES, Kind.INTEGER) if MINUTES in series[0] else Column(PERIOD_END, Kind.INSTANT)
    dataset = altered(
        layout.dataset, Column("period_start", Kind.INSTANT), last, without=[PERIOD_END] * (last.name == MINUTES)
    )
    return replace(layout, dataset=dataset, series=series, finish=[*layout.finish, quarters.of_prices])


def _length(text: str) -> phrases.Values:
    if found := re.fullmatch(
        r"(?:pt)?(5|10|15|30|60)(?:\.0+)? ?(?:m|mins?|minutes)?|00?:(15|30)(?::00)?", folded(text)
    ):
        return (found[1] or found[2],)
    return (_CODES[folded(text)],) if folded(text) in _CODES else phrases.interval(text)


def _by_ends(layout: Layout, evidence: Evidence) -> tuple[Layout, list[Statement]]:
    """By a column of ends beside the starts, or by times such as 00:00-00:30, whose second half is no offset."""
    at = None
    start, table = layout.series[0]["period_start"], evidence.table
    ranges = [None if re.search(r"\dT\d", text) else re.match(_RANGE, text) for text in evidence.times[:5]]
    if ranges and all(found and _minutes(found[1], found[2]) in (15, 30, 60) for found in ranges):
        place, pair = "the times", start.str.replace(_RANGE, "${1}" + _APART + "${2}")
        layout = replace(
            layout, series=[{**one, "period_start": _start_of(one["period_start"])} for one in layout.series]
        )
    elif (at := find(table, *ENDS)) in evidence.spare and at is not None and len(evidence.places("period_start")) < 3:
        place, pair = f"column {table.header[at]}", start + _APART + column(at)
    else:
        return layout, []
    lines: dict[int | None, int] = {}
    for text, line in distinct(layout.batches(Findings()), pair=pair)["pair"].items():
        lines.setdefault(_minutes(*text.partition(_APART)[::2]), line)
    if len(lines) > 1 and not lines.keys() & {15, 30, 60}:
        return layout, []  # It is the end of something else, such as the job that wrote the rows.
    evidence.heeded.update([] if at is None else [at])
    return layout, [Statement((str(minutes),), f"line {line}, {place}") for minutes, line in lines.items() if minutes]


def _start_of(times: pl.Expr) -> pl.Expr:
    return times.str.replace(_RANGE, "${1}")


def _minutes(start: str, end: str) -> int | None:
    """Of a period whose end may have no date, fall a second short, or be read after the clocks changed."""
    first, dated = as_stamp(start), as_stamp(end)
    last = dated or as_stamp(f"2000-01-01 {end}")
    if not (first and last and last.has_time) or first.period is not None:
        return None
    length = last.wall - first.wall
    if first.offset is not None and last.offset is not None:
        length -= last.offset - first.offset
    minutes = -(-length // timedelta(minutes=1))
    minutes = minutes if dated and 0 < minutes <= _DAY else minutes % _DAY
    minutes += minutes % 5 == 4
    may_change = first.wall.month in (3, 10) or first.wall.day in (3, 10)
    return next((n for n in (15, 30) if may_change and minutes in (n + 60, n - 60 + _DAY)), minutes)


def _by_times(evidence: Evidence, figure: str, *, is_silent: bool) -> list[Statement]:
    """By the steps between the times, and by the words about them."""
    words = evidence.said(phrases.interval) + evidence.headed(evidence.places(figure)[:1], phrases.interval)
    stamps = [stamp for text in evidence.times if (stamp := as_stamp(text) or as_stamp(re.sub(_RANGE, r"\1", text)))]
    if numbers := {stamp.period for stamp in stamps if stamp.period is not None}:
        minutes = 60 if numbers == set(range(1, 25)) else 15 if max(numbers) >= 92 else 30
        return [Statement((str(minutes),), "the periods' numbers", Weight.HINT), *words]
    walls = _walls(stamps)
    steps = _steps(walls)
    if 15 in steps and 3 * sum(wall.minute % 30 == 15 for wall in walls) >= len(walls):
        return [Statement(("15",), "the times"), *words]
    if 30 in steps:  # A title may also say "hourly" of how often the file is made.
        return [Statement(("30",), "the times", Weight.HINT), *(one for one in words if one.values != ("60",))]
    is_own = {evidence.table.words[at] for at in evidence.places(figure)} == {bare(figure)}
    units = evidence.said(phrases.unit) + evidence.headed(evidence.places(figure), phrases.unit)
    is_power = any(unit.endswith("W") for one in units for unit in one.values)
    if not is_silent or any(wall.minute for wall in walls) or not _runs_for(2 if is_power else _OTHER_HOURS, walls):
        return words
    if not is_own or _runs_for(_OWN_HOURS, _of_fullest_unit(evidence) or walls):
        return [Statement(("60",), "the times", Weight.HINT), *words]
    evidence.findings.note("took each row to be a half-hour, though all start on the hour")
    return words


def _walls(stamps: Iterable[Stamp | None]) -> list[datetime]:
    return sorted({stamp.wall - (stamp.offset or timedelta()) for stamp in stamps if stamp and stamp.has_time})


def _steps(walls: Sequence[datetime]) -> list[float]:
    return [(later - earlier) / timedelta(minutes=1) for earlier, later in pairwise(walls)]


def _runs_for(hours: int, walls: Sequence[datetime]) -> bool:
    return "h" * (hours - 1) in "".join("h" if step == 60 else " " for step in _steps(walls))


def _of_fullest_unit(evidence: Evidence) -> list[datetime]:
    """Corrections to many units may fill a day's hours between them."""
    if "unit_id" not in evidence.layout.series[0]:
        return []
    rows = evidence.layout.unfolded(next(iter(evidence.layout.batches(Findings()))))
    texts = rows.filter(pl.col("unit_id") == pl.col("unit_id").mode().min())["period_start"].drop_nulls()
    return _walls(map(as_stamp, texts.head(_ENOUGH)))
