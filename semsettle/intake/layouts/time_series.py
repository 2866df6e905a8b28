"""The ways in which people lay out times and half-hourly figures, other than the template's."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Column, Dataset, Kind
from semsettle.errors import Refusal, unknown
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.options import END, START, Options
from semsettle.intake.tables import Layout, Table
from semsettle.intake.values.instants import PERIOD_END
from semsettle.intake.values.text import bare

_DAYS = ("date", "day", "settlementdate", "settlementday", "readingdate", "tradingdate", "tradingday", "tradedate")
_PERIODS = ("period", "periodnumber", "periodno", "settlementperiod", "tradingperiod", "halfhour", "interval", "hh")
_TIMES = ("time", "starttime")
_ENDS = ("periodend", "periodending", "intervalend")
_NUMBERED = re.compile(r"(?:p|hh|sp|tp|period|halfhour|interval)?0?(\d\d?)")
_CLOCK = re.compile(r"(\d\d?):([03]0)(?::00)?")
_MIDNIGHT = r"(?i)[ t](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?am)$"
_UNITS = ("eur", "mw", "mwh", "eurmw", "eurmwh", "pct")
_LONGEST_DAY = 50
_word = cache(bare)


@dataclass(frozen=True)
class Source:
    """The columns of a file that give one of a dataset's."""

    headings: tuple[str, ...]
    layout: str = "the template's columns"
    between: str = ""
    stamp: str | None = None

    def text(self, table: Table) -> pl.Expr:
        first, *rest = (table.cell(heading) for heading in self.headings)
        if rest:
            first = _day(first) + self.between + rest[0].str.strip_chars().str.strip_prefix("0 days ")
        if bare(self.headings[-1]).endswith("utc"):
            has_zone = first.str.contains(r"(?i):\d\d(\.\d+)? ?(z|utc|gmt|[+-][\d:]+)\s*$")
            return pl.when(has_zone).then(first).otherwise(first + " UTC")
        return first


def _day(cell: pl.Expr) -> pl.Expr:
    return cell.str.strip_chars().str.replace(_MIDNIGHT, "")


def _heading(table: Table, *words: str) -> str | None:
    return next((table.header[table.words.index(word)] for word in words if word in table.words), None)


def source(table: Table, column: Column, dataset: Dataset) -> Source | None:
    word, is_instant = _word(column.name), column.kind.sql_type == "timestamptz"
    endings = ("utc", "local", "localtime") if is_instant else [unit for unit in _UNITS if word.endswith(unit)]
    if heading := _heading(table, word, *(word + ending for ending in endings)):
        if is_instant and (day := _heading(table, *_DAYS)) and _CLOCK.fullmatch(table.first(heading)):
            return Source((day, heading), "a date and a time", " ")
        return Source((heading,))
    if column.name != "period_start":
        return None
    if PERIOD_END not in dataset.types and (heading := _heading(table, *_ENDS, "periodendutc")):
        return Source((heading,), stamp=END)
    if day := _heading(table, *_DAYS):
        if period := _heading(table, *_PERIODS):
            return Source((day, period), "a date and a period number, from midnight", " period ", START)
        if clock := _heading(table, *_TIMES, "timeutc"):
            return Source((day, clock), "a date and a time", " ")
    return None


def by_day(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    """A row for each unit and day, and a column for each half-hour."""
    if not (day := _heading(table, *_DAYS)) or not (labels := _numbered(table) or _clocked(table)):
        return []
    dataset = catalog.dataset(options.dataset or "metered")
    figures = [column.name for column in dataset.columns if column.kind is Kind.DECIMAL and not column.optional]
    others = {column.name: table.cell(column.name) for column in dataset.columns if table.has(column.name)}
    missing = [c.name for c in dataset.columns if not c.optional and c.name not in (*others, *figures, "period_start")]
    if len(figures) != 1 or "period_start" not in dataset.types:
        raise Refusal(f"{table.place}: {dataset.name} cannot be given with a column for each period. Leave out --as.")
    if missing:
        raise Refusal(f"{table.place}: {dataset.name} needs the column {', '.join(missing)}. Add it.")
    is_numbered = labels[0][0].startswith(" period")
    date = _day(table.cell(day))

    def cells(findings: Findings) -> Iterator[pl.DataFrame]:
        for batch in table.batches(findings):
            parts = (others | {"period_start": date + label, figures[0]: cell} for label, cell in labels)
            rows = pl.concat(batch.select(LINE, **part) for part in parts).sort(LINE, maintain_order=True)
            yield rows if is_numbered else findings.without(rows, pl.col(figures[0]).is_null(), "empty cell")

    stamp = END if labels[0][0] == " 00:30" else START
    name = "a row for each day, with periods from midnight"
    return [Layout(name, dataset, cells, headings={"period_start": day}, stamp=stamp, spare_periods=is_numbered)]


def _numbered(table: Table) -> list[tuple[str, pl.Expr]]:
    found = [(int(match[1]), at) for at, word in enumerate(table.words) if (match := _NUMBERED.fullmatch(word))]
    if len(found) < 46:
        return []
    if sorted(number for number, _ in found) != list(range(1, min(len(found), _LONGEST_DAY) + 1)):
        raise Refusal(f"{table.place}: the periods must be numbered from 1 to at most 50, each once. Renumber them.")
    cells = {number: pl.col(str(at)) for number, at in found}
    return [(f" period {n}", cells.get(n, pl.lit(None, pl.String))) for n in range(1, _LONGEST_DAY + 1)]


def _clocked(table: Table) -> list[tuple[str, pl.Expr]]:
    matches = enumerate(map(_CLOCK.fullmatch, table.header))
    labels = [(f" {int(match[1]):02}:{match[2]}", pl.col(str(at))) for at, match in matches if match]
    if not 46 <= len(labels) <= _LONGEST_DAY:
        return []
    if labels[0][0] not in (" 00:00", " 00:30"):
        raise Refusal(f"{table.place}: the first period must start at midnight. Give a row for each calendar day.")
    return [*labels[:-1], (" 24:00", labels[-1][1])] if labels[-1][0] == " 00:00" else labels


def by_unit(table: Table, catalog: Catalog, options: Options) -> list[Layout]:
    """A row for each half-hour, and a column for each unit that --map names."""
    dataset = catalog.dataset("metered")
    if not options.map or not (start := source(table, dataset.column("period_start"), dataset)):
        return []
    columns = mapped(table, options.map, start.text(table))

    def cells(findings: Findings) -> Iterator[pl.DataFrame]:
        return (pl.concat(batch.select(LINE, **unit) for unit in columns) for batch in table.batches(findings))

    return [Layout("a column for each unit", dataset, cells, stamp=start.stamp)]


def mapped(table: Table, units: Mapping[str, str], start: pl.Expr) -> list[dict[str, pl.Expr]]:
    """The columns of `metered` for each unit."""
    for heading in units:
        if not table.has(heading):
            raise Refusal(f"{table.place}: --map cannot be followed. {unknown('column', heading, table.header)}")
    return [
        {"unit_id": pl.lit(unit), "period_start": start, "qmlf_mwh": table.cell(heading)}
        for heading, unit in sorted(units.items())
    ]
