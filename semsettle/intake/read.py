"""Reading one file into Parquet drafts. Nothing here touches the workspace."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from semsettle.calendar import parse_span
from semsettle.catalog import Catalog
from semsettle.contracts import Dataset
from semsettle.datasets.common import VERSIONS
from semsettle.errors import Refusal
from semsettle.intake.columns.categorical import TYPES
from semsettle.intake.columns.parser import Parser
from semsettle.intake.context import heed
from semsettle.intake.findings import LINE, PART, Findings
from semsettle.intake.formats.delimited import in_columns
from semsettle.intake.formats.sheets import Sheet
from semsettle.intake.layouts.detection import headings, lay_out
from semsettle.intake.layouts.layout import Layout, OtherMarket, Unrecognised, through
from semsettle.intake.layouts.parameters import by_parameter
from semsettle.intake.options import Options
from semsettle.intake.storage.writer import Draft, Store
from semsettle.intake.unpack import Unpacker
from semsettle.intake.values.numbers import PRECISE, rounded
from semsettle.journal.records import Replacement
from semsettle.workspace import database
from semsettle.workspace.views import parquet_sql, within


@dataclass
class Reading:
    drafts: list[Draft] = field(default_factory=list)
    replacements: list[Replacement] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """How the file was read, and what was left out."""
    dropped: Counter[str] = field(default_factory=Counter)
    """Rows left out, by dataset."""


def read_file(file: Path, name: str, options: Options, catalog: Catalog, folder: Path) -> Reading:
    """Read `file`, known to the user as `name`, and write its drafts in `folder`."""
    reading, stores, refusals = Reading(), dict[str, Store](), []
    said: dict[str, list[str]] = defaultdict(list)
    unpacker = Unpacker(folder, headings(catalog), options.sheet)
    with ExitStack() as stack:
        for layout in _layouts(unpacker, file, name, options, catalog):
            dataset, sheet, findings = catalog.dataset(layout.dataset.name), layout.table.sheet, Findings()
            if dataset.name not in stores:
                stores[dataset.name] = Store(dataset, folder)
                stack.callback(stores[dataset.name].close)
            parser = Parser(heed(layout, findings), options, findings)
            _read_table(parser, stores[dataset.name], name)
            if findings.count:
                refusals.append(findings.refusal(sheet.name, dataset.name))
            manner = "; ".join([f"read as {dataset.name}: {layout.name}", sheet.form, *parser.manner])
            for note in (manner, *sheet.notes, *findings.remarks):
                said[note].append(_part(sheet, name))
            reading.dropped[dataset.name] += findings.dropped.total()
        reading.notes += [f"{_some(parts)}: {note}" if any(parts) else note for note, parts in said.items()]
        for store in stores.values():
            drafts = store.drafts()
            if store.repeats.findings.count:
                refusals.append(store.repeats.refusal(name))
            if options.replace and not refusals:
                reading.replacements.append(_replacement(drafts, name, store.dataset, options.replace))
            reading.drafts += drafts
            reading.notes += store.repeats.findings.remarks
            reading.dropped[store.dataset.name] += store.repeats.findings.dropped.total()
    if refusals:
        raise Refusal("\n".join(map(str, refusals)))
    if options.where and not reading.drafts:
        raise Refusal(f"{name} has no row that --where chooses. Check the text that it gives.")
    reading.notes += unpacker.notes
    return reading


def _layouts(unpacker: Unpacker, file: Path, name: str, options: Options, catalog: Catalog) -> Iterator[Layout]:
    """Each table of a file. Its sheets of notes and its other markets are passed over, so long as it has some table."""
    passed: dict[str, list[str]] = defaultdict(list)
    refusals, found = [], False
    for saved in unpacker.sheets(file, name):
        sheet = in_columns(saved, unpacker.headings)
        try:
            layouts = lay_out(sheet, catalog, options)
        except (Unrecognised, OtherMarket) as refusal:
            is_other = isinstance(refusal, OtherMarket)
            if not (is_other or sheet.optional):
                raise
            refusals.append(str(refusal))
            if sheet.top:
                passed["of another auction, area or series" if is_other else "with no dataset"].append(
                    _part(sheet, name)
                )
            continue
        found = True
        for layout in layouts:
            yield by_parameter(layout, catalog) if layout.dataset.name == "parameters" else layout
    if not found:
        raise Refusal("\n".join(refusals[:10]) or f"{name} holds no table. Check that it is the right file.")
    unpacker.notes += [f"passed over {_some(parts)}, {why}" for why, parts in passed.items()]


def _some(parts: list[str]) -> str:
    """An archive may have a file for each day of a year."""
    parts = list(dict.fromkeys(parts))
    return " and ".join(parts) if len(parts) <= 4 else f"{parts[0]} and {len(parts) - 1:,} more"


def _part(sheet: Sheet, name: str) -> str:
    """Which sheet or member of the file a table is."""
    return sheet.name.removeprefix(name).lstrip(",/ ")


def _read_table(parser: Parser, store: Store, file: str) -> None:
    dataset, layout, findings = store.dataset, parser.layout, parser.findings
    sheet = layout.table.sheet
    store.repeats.expect(sheet.name, last_wins=layout.last_wins)
    batches: Iterable[pl.DataFrame] = (through(layout.convert, batch, findings) for batch in parser.rows())
    if layout.finish or dataset.reshape:  # These may look at every row at once.
        batches = [pl.concat(whole)] if (whole := list(batches)) else []
    for batch in batches:
        rows = _typed(through(layout.finish, batch, findings), dataset)
        rows = _with_options(rows, sheet.name, dataset, parser.options)
        if dataset.rules or dataset.reshape:
            with database.session() as db:
                rows = _by_rules(rows, dataset, findings, db)
        store.add(rows if sheet.name == file else rows.with_columns(pl.lit(_part(sheet, file)).alias(PART)))


def _typed(rows: pl.DataFrame, dataset: Dataset) -> pl.DataFrame:
    columns = (
        rounded(pl.col(name)) if rows.schema[name] == PRECISE else pl.col(name).cast(TYPES[kind])
        for name, kind in dataset.types.items()
    )
    return rows.select(*columns, pl.col(LINE).cast(pl.Int32))


def _with_options(rows: pl.DataFrame, file: str, dataset: Dataset, options: Options) -> pl.DataFrame:
    if (options.negate or options.version) and dataset.name != "metered":
        raise Refusal(f"--negate and --version are for readings, and {file} holds {dataset.name}. Load it apart.")
    if options.negate:
        rows = rows.with_columns(-pl.col("qmlf_mwh"))
    return rows.with_columns(pl.col("version").fill_null(options.version)) if options.version else rows


def _by_rules(rows: pl.DataFrame, dataset: Dataset, findings: Findings, db: database.Connection) -> pl.DataFrame:
    """The rows that keep the dataset's rules, in the shape in which it stores them."""
    db.register("given", rows.to_arrow())
    db.execute("create temp table rows as from given")
    broken = [db.sql(f"select {LINE} from rows where not ({rule.holds}) order by 1").pl() for rule in dataset.rules]
    for rule, lines in zip(dataset.rules, broken, strict=True):
        findings.problems_in(lines.with_columns(why=pl.lit(rule.otherwise)), lambda row: row["why"])
    if any(lines.height for lines in broken):
        return rows.clear()
    return _typed(db.sql(dataset.reshape).pl(), dataset) if dataset.reshape else rows


def _replacement(drafts: list[Draft], file: str, dataset: Dataset, period: str) -> Replacement:
    if not dataset.time:
        raise Refusal(f"{dataset.name} has no periods to replace. Withdraw the earlier load instead.")
    span = parse_span(period)
    if not drafts or dataset.until:  # A corrected start may have moved out of the period.
        return Replacement(dataset.name, span, None)
    rows = parquet_sql(draft.file for draft in drafts)
    versions = "list(distinct version)" if "version" in dataset.types else "[]"
    with database.session() as db:
        [(inside, found)] = db.execute(f"select count_if({within(dataset, span)}), {versions} from {rows}").fetchall()
    if not inside:
        raise Refusal(f"{file} has no row in {period}, which --replace would empty. Check the period.")
    return Replacement(dataset.name, span, next((known for known in reversed(VERSIONS) if known in found), None))
