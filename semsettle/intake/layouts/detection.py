"""Finding a sheet's header, and telling from it which dataset the sheet holds and in what layout."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Dataset
from semsettle.errors import Refusal
from semsettle.intake import context
from semsettle.intake.findings import Findings
from semsettle.intake.formats.sheets import HEADER_ROWS, Sheet
from semsettle.intake.layouts import time_series
from semsettle.intake.layouts.parameters import by_parameter
from semsettle.intake.layouts.publishers import PUBLISHERS
from semsettle.intake.layouts.time_series import Source
from semsettle.intake.options import Options
from semsettle.intake.tables import Layout, Table
from semsettle.intake.values.text import bare


class Unrecognised(Refusal):
    """A sheet that is nothing like any dataset."""


@dataclass(frozen=True)
class _Fit:
    table: Table
    dataset: Dataset
    sources: dict[str, Source]

    @property
    def missing(self) -> list[str]:
        return [c.name for c in self.dataset.columns if not c.optional and c.name not in self.sources]

    @property
    def score(self) -> tuple[int, bool]:
        return len(self.sources) - len(self.missing), not self.missing


def headings(catalog: Catalog) -> set[str]:
    return {bare(column) for dataset in catalog.datasets.values() for column in dataset.types}


def lay_out(sheet: Sheet, catalog: Catalog, options: Options) -> list[Layout]:
    """A layout for each dataset in the sheet."""
    tables = [Table(sheet, at) for at in range(min(len(sheet.top), HEADER_ROWS))]
    if not tables:
        raise Unrecognised(f"{sheet.name} is empty, with not even a header. Save or fetch it again.")
    known = headings(catalog)
    for table in tables:
        for recognise in (*PUBLISHERS, time_series.by_unit, time_series.by_day):
            if found := recognise(table, catalog, options):
                return _asked_for(found, table, options)
        if len(known.intersection(table.words)) > 2:
            break
    if options.map:
        raise Unrecognised(
            f"{sheet.name}: --map needs a column period_start, and a column of readings for each unit. "
            "Load other files apart."
        )
    datasets = [catalog.dataset(options.dataset)] if options.dataset else list(catalog.datasets.values())
    likely = [table for table in tables if known.intersection(table.words)] or tables[:1]
    fit = _best([_Fit(table, dataset, _sources(table, dataset)) for table in likely for dataset in datasets], options)
    _check_above(fit.table)
    context.check_scale(fit.table)
    layout = _plain(fit, options)
    return [by_parameter(layout, catalog) if fit.dataset.name == "parameters" else layout]


def _asked_for(found: list[Layout], table: Table, options: Options) -> list[Layout]:
    if chosen := [layout for layout in found if options.dataset in (None, layout.dataset.name)]:
        return chosen
    raise Refusal(
        f"{table.place}: this is {found[0].name}, which holds {found[0].dataset.name} and not {options.dataset}. "
        "Leave out --as."
    )


def _sources(table: Table, dataset: Dataset) -> dict[str, Source]:
    found = {column.name: time_series.source(table, column, dataset) for column in dataset.columns}
    return {name: source for name, source in found.items() if source}


def _best(fits: list[_Fit], options: Options) -> _Fit:
    best = max(fits, key=lambda fit: fit.score)
    rivals = [fit.dataset.name for fit in fits if fit.table is best.table and fit.score == best.score]
    is_close = len(best.sources) > max(len(best.missing), 1)
    if not options.dataset and (len(rivals) > 1 or (best.missing and not is_close)):
        options_left = f" It could be {' or '.join(rivals)}." if is_close else ""
        raise (Refusal if is_close else Unrecognised)(
            f"{best.table.place}: the header does not tell which dataset this is.{options_left} "
            "Use the column names of a file in templates/, or name the dataset with --as."
        )
    if best.missing:
        shown = ", ".join(heading[:40] for heading in best.table.header[:12] if heading)
        raise (Refusal if is_close else Unrecognised)(
            f"{best.table.place}: {best.dataset.name} needs the column {', '.join(best.missing)}, and the header has "
            f"{shown}. Add it as in templates/{best.dataset.name}.csv, or name another dataset with --as."
        )
    return best


def _check_above(table: Table) -> None:
    """Titles above a header are passed over, so they must not be data."""
    for row in table.sheet.top[: table.at]:
        cells = [cell.strip() for cell in row.cells if cell.strip()]
        if len(cells) > 2 and sum(bool(re.match(r"-?\d", cell)) for cell in cells) > 1 and re.search(r"\d", cells[0]):
            raise Refusal(
                f"{table.sheet.name}, line {row.line}: this looks like data, and it is above the header on line "
                f"{table.sheet.top[table.at].line}. Move the header to the top."
            )


def _plain(fit: _Fit, options: Options) -> Layout:
    table, sources = fit.table, fit.sources
    used = {bare(heading) for source in sources.values() for heading in source.headings}
    ignored = [heading for heading, word in zip(table.header, table.words, strict=True) if word and word not in used]
    absent = {bare(column): column for column in fit.dataset.types if column not in sources}
    for heading in ignored:
        for word in difflib.get_close_matches(bare(heading), absent, n=1, cutoff=0.85):
            raise Refusal(
                f"{table.place}: the column {heading} would be ignored, and looks meant for {absent[word]}. "
                "Give it that name, or a quite different one."
            )
    zone = context.stated_zone(table, fit.dataset, options)
    check = context.check_columns(table, fit.dataset, zone or options.timezone)
    select = table.select({name: source.text(table) for name, source in sources.items()}, check)

    def cells(findings: Findings) -> Iterator[pl.DataFrame]:
        if ignored:
            findings.note(f"ignored the columns: {', '.join(heading[:40] for heading in ignored[:20])}")
        return select(findings)

    start = sources.get("period_start", Source(()))
    names = {name: " and ".join(source.headings) for name, source in sources.items()}
    finish = context.without_subtotals(fit.dataset)
    return Layout(start.layout, fit.dataset, cells, finish, headings=names, timezone=zone, stamp=start.stamp)
