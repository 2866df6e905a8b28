"""Finding a sheet's header, and telling from it which dataset the sheet holds and in what layout."""

import difflib
import re
from dataclasses import dataclass

from semsettle.catalog import Catalog
from semsettle.contracts import Dataset
from semsettle.errors import Refusal, unknown
from semsettle.intake.formats.sheets import HEADER_ROWS, Sheet
from semsettle.intake.layouts import sources, time_series
from semsettle.intake.layouts.layout import Layout, Unrecognised
from semsettle.intake.layouts.publishers import PUBLISHERS
from semsettle.intake.layouts.sources import Source
from semsettle.intake.layouts.subtotals import without_subtotals
from semsettle.intake.options import Options
from semsettle.intake.tables import Table, positions
from semsettle.intake.values.instants import PERIOD_END
from semsettle.intake.values.text import bare

_OTHER_NAMES = ("date", "time", "period", "timezone", "offset", "uom", "currency", "resolution")
"""What --column may call a column, beside the datasets' own names."""


@dataclass(frozen=True)
class _Fit:
    table: Table
    dataset: Dataset
    sources: dict[str, Source]

    @property
    def missing(self) -> list[str]:
        """Periods need no ends if their length is known."""
        needed = (column.name for column in self.dataset.columns if not column.optional and column.name != PERIOD_END)
        return [name for name in needed if name not in self.sources]

    @property
    def score(self) -> tuple[int, bool]:
        return len(self.sources) - len(self.missing), not self.missing


def headings(catalog: Catalog) -> set[str]:
    return {bare(column) for dataset in catalog.datasets.values() for column in dataset.types}


def lay_out(sheet: Sheet, catalog: Catalog, options: Options) -> list[Layout]:
    """A layout for each dataset in the sheet."""
    _check_names(catalog, options)
    layouts = _recognised(sheet, catalog, options)
    table = layouts[0].table
    for heading in options.columns or ():
        table.named_by("--column", heading)
    for at in {at for text in layouts[0].series[0].values() for at in positions(text)}:
        if table.words[at]:
            table.position(table.labels[at])  # Refuses a heading that two columns have.
    return layouts


def _check_names(catalog: Catalog, options: Options) -> None:
    names = {*_OTHER_NAMES, *(column for dataset in catalog.datasets.values() for column in dataset.types)}
    for name in (options.columns or {}).values():
        if bare(name) not in map(bare, names):
            raise Refusal(f"--column cannot be followed. {unknown('column of a dataset called', name, names)}")


def _recognised(sheet: Sheet, catalog: Catalog, options: Options) -> list[Layout]:
    known = headings(catalog)
    names = frozenset(known.union(sources.HEADINGS))
    tables = [Table(sheet, at, options, names) for at in range(min(len(sheet.top), HEADER_ROWS))]
    if not tables:
        raise Unrecognised(f"{sheet.name} is empty, with not even a header. Save or fetch it again.")
    for table in tables:
        for recognise in (*PUBLISHERS, time_series.by_unit, time_series.by_day):
            if found := recognise(table, catalog):
                return _asked_for(found, table, options)
        if len(known.intersection(table.words)) > 2:
            break
    if options.map:
        raise _unmapped(tables, catalog)
    datasets = [catalog.dataset(options.dataset)] if options.dataset else list(catalog.datasets.values())
    likely = [table for table in tables if known.intersection(table.words) or _has_stems(table, known)] or tables[:1]
    fit = _best([_Fit(table, dataset, _sources(table, dataset)) for table in likely for dataset in datasets], options)
    _check_above(fit.table)
    return [_plain(fit)]


def _has_stems(table: Table, known: set[str]) -> bool:
    """A heading with a zone or a unit has no digit before its name, which spares looking into rows of data."""
    return not any(label[:1].isdigit() for label in table.labels) and bool(known.intersection(table.stems))


def _unmapped(tables: list[Table], catalog: Catalog) -> Refusal:
    metered = catalog.dataset("metered")
    for table in tables:
        if len(table.header) > 1 and sources.source(table, metered.column("period_start"), metered):
            time_series.mapped(table, table.options.map or {}, sources.day_of(0))
    return Unrecognised(
        f"{tables[0].sheet.name}: --map needs a column period_start, and a column of readings for each unit. "
        'Say which holds the times, as in --column "From=period_start", or load other files apart.'
    )


def _asked_for(found: list[Layout], table: Table, options: Options) -> list[Layout]:
    if chosen := [layout for layout in found if options.dataset in (None, layout.dataset.name)]:
        return chosen
    raise Refusal(
        f"{table.place}: this is {found[0].name}, which holds {found[0].dataset.name} and not {options.dataset}. "
        "Leave out --as."
    )


def _sources(table: Table, dataset: Dataset) -> dict[str, Source]:
    found = {column.name: sources.source(table, column, dataset) for column in dataset.columns}
    return {name: source for name, source in found.items() if source}


def _best(fits: list[_Fit], options: Options) -> _Fit:
    best = max(fits, key=lambda fit: fit.score)
    rivals = [fit.dataset.name for fit in fits if fit.table is best.table and fit.score == best.score]
    is_close = len(best.sources) > max(len(best.missing), 1)
    if not options.dataset and (len(rivals) > 1 or (best.missing and not is_close)):
        options_left = f" It could be {' or '.join(rivals)}." if is_close else ""
        raise (Refusal if is_close else Unrecognised)(
            f"{best.table.place}: the header does not tell which dataset this is.{options_left} Use the column names "
            'of a file in templates/, give them with --column "HEADING=NAME", or name the dataset with --as.'
        )
    if best.missing:
        shown = ", ".join(heading[:40] for heading in best.table.header[:12] if heading)
        raise (Refusal if is_close else Unrecognised)(
            f"{best.table.place}: {best.dataset.name} needs the column {', '.join(best.missing)}, and the header has "
            f'{shown}. Say which it is with --column "HEADING={best.missing[0]}", add it as in '
            f"templates/{best.dataset.name}.csv, or name another dataset with --as."
        )
    return best


def _check_above(table: Table) -> None:
    """Titles above a header are passed over, so they must not be data."""
    for row in table.titles:
        cells = [cell.strip() for cell in row.cells if cell.strip()]
        if len(cells) > 2 and sum(bool(re.match(r"-?\d", cell)) for cell in cells) > 1 and re.search(r"\d", cells[0]):
            raise Refusal(
                f"{table.sheet.name}, line {row.line}: this looks like data, and it is above the header on line "
                f"{table.sheet.top[table.at].line}. Move the header to the top."
            )


def _plain(fit: _Fit) -> Layout:
    table, series = fit.table, {name: source.text for name, source in fit.sources.items()}
    used = {at for text in series.values() for at in positions(text)}
    absent = {bare(column): column for column in fit.dataset.types if column not in series}
    for at, word in enumerate(table.words):
        for near in difflib.get_close_matches(word, absent, n=1, cutoff=0.85) if at not in used else ():
            raise Refusal(
                f"{table.place}: the column {table.header[at]} would be ignored, and looks meant for {absent[near]}. "
                f'Add --column "{table.header[at]}={absent[near]}", or --ignore "{table.header[at]}".'
            )
    start, subtotals = fit.sources.get("period_start"), without_subtotals(fit.dataset)
    return Layout(
        start.layout if start else Source.layout,
        table,
        fit.dataset,
        [series],
        finish=[subtotals] if subtotals else [],
        known=start.known if start else {},
        is_chosen="qmlfmwh" in map(bare, (table.options.columns or {}).values()),
        is_daily=bool(start and start.is_numbered),
    )
