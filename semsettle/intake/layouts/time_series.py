"""Half-hourly figures with a column for each period, or for each unit."""

import re
from collections.abc import Mapping

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Kind
from semsettle.errors import Refusal
from semsettle.intake.layouts.layout import Layout, Series, dropping, firmly, is_blank
from semsettle.intake.layouts.sources import DAYS, day_of, find, source
from semsettle.intake.options import END, START
from semsettle.intake.tables import Table, column
from semsettle.intake.values import phrases
from semsettle.intake.values.text import bare

_NUMBERED = re.compile(r"(?:p|hh|sp|tp|period|halfhour|interval)?0?(\d\d?)")
_CLOCK = re.compile(r"(\d\d?):([03]0|[14]5)(?::00)?(?: ?(?:-|to) ?\d\d?:\d\d(?::00)?)?")
_LONGEST_DAY = 50
_FIRST_LABELS = {" 00:00": START, " 00:15": END, " 00:30": END, " 23:00": START, " 23:15": END, " 23:30": END}


def by_day(table: Table, catalog: Catalog) -> list[Layout]:
    """A row for each unit and day, and a column for each period."""
    if len(table.header) < 46 or (day := find(table, *DAYS)) is None:
        return []
    if not (labels := _numbered(table) or _clocked(table)):
        return []
    dataset = catalog.dataset(table.options.dataset or "metered")
    figures = [column.name for column in dataset.columns if column.kind is Kind.DECIMAL and not column.optional]
    others = {c.name: table.cell(c.name) for c in dataset.columns if table.has(c.name) and c.name not in figures}
    missing = [c.name for c in dataset.columns if not c.optional and c.name not in (*others, *figures, "period_start")]
    if len(figures) != 1 or "period_start" not in dataset.types:
        raise Refusal(f"{table.place}: {dataset.name} cannot be given with a column for each period. Leave out --as.")
    if missing:
        raise Refusal(
            f"{table.place}: {dataset.name} needs the column {', '.join(missing)}. "
            f'Add it, or say which it is, as in --column "{table.header[0][:40]}={missing[0]}".'
        )
    is_numbered = labels[0][0].startswith(" period")
    layout = Layout(
        "a row for each day",
        table,
        dataset,
        [others | {"period_start": day_of(day) + label, figures[0]: cell} for label, cell in labels],
        clean=[] if is_numbered else [dropping(pl.col(figures[0]).is_null(), "empty cell")],
        known=firmly("the periods' headings", stamp=_FIRST_LABELS.get(labels[0][0], START)),
        headings={"period_start": table.header[day], figures[0]: figures[0]},
        is_daily=True,
        spare_periods=is_numbered,
    )
    return [layout]


def _numbered(table: Table) -> list[tuple[str, pl.Expr]]:
    found = [(int(match[1]), at) for at, stem in enumerate(table.stems) if (match := _NUMBERED.fullmatch(stem))]
    if len(found) < 46:
        return []
    if sorted(number for number, _ in found) != list(range(1, min(len(found), _LONGEST_DAY) + 1)):
        raise Refusal(f"{table.place}: the periods must be numbered from 1 to at most 50, each once. Renumber them.")
    cells = {number: column(at) for number, at in found}
    return [(f" period {n}", cells.get(n, pl.lit(None, pl.String))) for n in range(1, _LONGEST_DAY + 1)]


def _clocked(table: Table) -> list[tuple[str, pl.Expr]]:
    matches = enumerate(_CLOCK.fullmatch(phrases.without_statements(label)) for label in table.labels)
    labels = [(f" {int(match[1]):02}:{match[2]}", column(at)) for at, match in matches if match]
    if not (46 <= len(labels) <= _LONGEST_DAY or 92 <= len(labels) <= 2 * _LONGEST_DAY):
        return []
    if labels[0][0] not in _FIRST_LABELS:
        raise Refusal(f"{table.place}: the first period must start at midnight or 23:00. Give a row for each day.")
    return [*labels[:-1], (" 24:00", labels[-1][1])] if labels[-1][0] == " 00:00" else labels


def by_unit(table: Table, catalog: Catalog) -> list[Layout]:
    """A row for each period, and a column for each unit that --map names."""
    dataset, units = catalog.dataset("metered"), table.options.map or {}
    if not {bare(heading) for heading in units} & {bare(heading) for heading in table.header}:
        return []
    if not (start := source(table, dataset.column("period_start"), dataset)):
        return []
    layout = Layout(
        "a column for each unit",
        table,
        dataset,
        mapped(table, units, start.text),
        clean=[dropping(is_blank(pl.col("qmlf_mwh")), "empty cell")],
        known=start.known,
        is_chosen=True,
        is_daily=start.is_numbered,
    )
    return [layout]


def mapped(table: Table, units: Mapping[str, str], start: pl.Expr) -> list[Series]:
    """The columns of `metered` for each unit."""
    return [
        {"unit_id": pl.lit(unit), "period_start": start, "qmlf_mwh": column(table.named_by("--map", heading))}
        for heading, unit in sorted(units.items())
    ]
