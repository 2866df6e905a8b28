"""Tables as an Excel workbook, within what Excel can hold. DuckDB writes the cells, since there can be millions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from semsettle.documents.book import EXCEL_1970, MONEY, WHOLE, WORDS, Book, Column, Sheet
from semsettle.documents.bulk import blank_for, part_of
from semsettle.documents.page import Facts, Notice, Page, Text
from semsettle.documents.xlsx import xlsx_of
from semsettle.errors import Refusal, counted, listing
from semsettle.export.tables import Exported, Selection
from semsettle.sqltext import literal, name
from semsettle.workspace.database import Connection

MOST_ROWS, MOST_DIGITS, MOST_CHARACTERS = 1_048_575, 15, 32_767
"""Excel's limits: on the rows under a heading, on a number, and on the text of a cell."""
_CELLS_IN_A_PLAIN_ZIP = 20_000_000
_STYLES = {"DATE": "yyyy-mm-dd", "TIMESTAMP WITH TIME ZONE": 'yyyy-mm-dd hh:mm:ss "UTC"', "BOOLEAN": "General"}
_NOT_IN_XML = r"\x00-\x08\x0b\x0c\x0e-\x1f\x{FFFE}\x{FFFF}"
_GUIDE = "Times are in UTC, which is an hour behind Irish time in summer."


@dataclass(frozen=True)
class _Field:
    heading: str
    value: str
    """SQL."""
    kind: str
    """Its type in DuckDB."""


@dataclass(frozen=True)
class _Grid:
    table: Exported
    rows: int
    fields: Sequence[_Field]
    notes: Sequence[str]


def write_workbook(
    db: Connection, selection: Selection, tables: Sequence[Exported], file: Path, progress: Callable[[str], None]
) -> tuple[list[int], list[str]]:
    """Returns the number of rows of each table, and a note for each column whose numbers Excel rounds."""
    counts = [db.execute(f"select count(*) from ({table.sql})").fetchall()[0][0] for table in tables]
    if long := [f"{t.name}: {rows:,} rows" for t, rows in zip(tables, counts, strict=True) if rows > MOST_ROWS]:
        raise Refusal(
            f"An Excel sheet holds {MOST_ROWS:,} rows, so nothing was written. These have more:\n{listing(long)}\n"
            "Narrow the export with --table or --period, or export to a .duckdb file or a folder of Parquet."
        )
    grids = [_grid(db, table, rows) for table, rows in zip(tables, counts, strict=True)]
    notes = [note for grid in grids for note in grid.notes]
    by_part = {part_of(number): grid for number, grid in enumerate(grids, start=2)}  # The cover is sheet 1.
    with (
        ZipFile(BytesIO(xlsx_of(Book(_cover(selection, notes), list(map(_headed, grids)))))) as empty,
        ZipFile(file, "x", ZIP_DEFLATED, compresslevel=1) as filled,
    ):
        for part in empty.namelist():
            if not (grid := by_part.get(part)) or not grid.rows:
                filled.writestr(part, empty.read(part))
                continue
            progress(f"Writing {grid.table.name}")
            with filled.open(part, "w", force_zip64=grid.rows * len(grid.fields) > _CELLS_IN_A_PLAIN_ZIP) as sheet:
                for text in _sheet(db, grid, empty.read(part).decode()):
                    sheet.write(text.encode())
    return counts, notes


def _grid(db: Connection, table: Exported, rows: int) -> _Grid:
    """A number stays a number, so that its column adds up. Where Excel would round one, text is added beside it."""
    fields, notes = [], []
    described = [_Field(row[0], name(row[0]), row[1]) for row in db.execute(f"describe {table.sql}").fetchall()]
    if not rows:
        return _Grid(table, rows, described, notes=())
    [excess] = db.execute(f"select {', '.join(map(_too_long, described))} from ({table.sql})").fetchall()
    for field, count in zip(described, excess, strict=True):
        fields.append(field)
        if count and field.kind == "VARCHAR":
            raise Refusal(
                f"{table.name}.{field.heading} has text of more than {MOST_CHARACTERS:,} characters, which no Excel "
                "cell holds. Leave it out with --table, or export to a .duckdb file or a folder of Parquet."
            )
        if count:
            exact = rf"regexp_replace({field.value}::varchar, '(\.\d*[1-9])0*$|\.0*$', '\1')"
            fields.append(_Field(f"{field.heading}_exact", exact, "VARCHAR"))
            notes.append(
                f"Excel keeps {MOST_DIGITS} digits, and so rounds {counted(count, 'value')} of {table.name}."
                f"{field.heading}. The column {field.heading}_exact has them in full, as text."
            )
    return _Grid(table, rows, fields, notes)


def _too_long(field: _Field) -> str:
    if field.kind == "VARCHAR":  # Excel counts a character beyond U+FFFF as two.
        units = rf"length(regexp_replace({field.value}, '[\x{{10000}}-\x{{10FFFF}}]', '..', 'g'))"
        return f"count_if(if(strlen({field.value}) > {MOST_CHARACTERS}, {units}, 0) > {MOST_CHARACTERS})"
    if field.kind in _STYLES:
        return "0"
    return f"count_if(strlen(trim(replace({field.value}::varchar, '.', ''), '-0')) > {MOST_DIGITS})"


def _cover(selection: Selection, notes: Sequence[str]) -> Page:
    facts = [("Journal head", selection.head), ("Taken from", selection.source), ("Period", selection.period or "all")]
    return Page(
        issuer="semsettle",
        title="Tables in force",
        subtitle=f"as of entry {selection.snapshot.entries[-1].id}",
        marking="A working copy. It is not sealed, and is no invoice.",
        body=[Facts(facts), Text(_GUIDE), *map(Notice, notes)],
        basis=[],
        footer=f"Journal head {selection.head}",
    )


def _headed(grid: _Grid) -> Sheet:
    columns = [Column(f.heading, style := _style(f.kind), max(18, len(f.heading) + 3, len(style))) for f in grid.fields]
    return Sheet(grid.table.name, f"{grid.table.about} {counted(grid.rows, 'row')}.", columns, rows=())


def _style(kind: str) -> str:
    if kind.startswith("DECIMAL"):
        return MONEY if kind.endswith(",2)") else f"{MONEY}####"
    return WORDS if kind == "VARCHAR" else _STYLES.get(kind, WHOLE)


def _sheet(db: Connection, grid: _Grid, headed: str) -> Iterator[str]:
    before, openings, after = blank_for(headed, grid.rows)
    cells = ", ".join(
        f"{literal(opening)} || _line || '\"' || {_content(field)} || '</c>'"
        for opening, field in zip(openings, grid.fields, strict=True)
    )
    yield before
    lines = f"select *, (row_number() over () + 1)::varchar as _line from ({grid.table.sql})"
    # `concat` passes over a null, and so leaves an empty cell out.
    rows = db.execute(f"select concat('<row r=\"', _line, '\">', {cells}, '</row>') from ({lines})")
    while batch := rows.fetchmany(10_000):
        yield "".join(row for (row,) in batch)
    yield after


def _content(field: _Field) -> str:
    """SQL for a cell's type and value. None is ever a formula."""
    value = field.value
    if field.kind == "VARCHAR":
        return _text(_escaped(value))
    if field.kind == "BOOLEAN":
        return f"""' t="b"><v>' || {value}::integer || '</v>'"""
    if field.kind not in _STYLES:
        return _number(value)
    # Excel has no earlier dates, and takes 1900 for a leap year.
    days = _number(f"(epoch({value}) / 86400 + {EXCEL_1970})")
    return f"if({value} < date '1900-03-01', {_text(f'{value}::varchar')}, {days})"


def _number(value: str) -> str:
    return f"'><v>' || {value} || '</v>'"


def _text(value: str) -> str:
    return f"""' t="inlineStr"><is><t xml:space="preserve">' || {value} || '</t></is>'"""


def _escaped(value: str) -> str:
    """Excel writes a character that XML forbids as `_x0001_`, so text of that form is itself escaped."""
    guarded = rf"regexp_replace({value}, '_(x[0-9A-Fa-f]{{4}})', '_x005F_\1', 'g')"
    letter = (
        f"case when regexp_matches(c, '[{_NOT_IN_XML}]') then format('_x{{:04X}}_', ord(c))"
        " when c in ('&', '<', '>', chr(13)) then format('&#{};', ord(c)) else c end"
    )
    escaped = f"array_to_string([{letter} for c in regexp_extract_all({guarded}, '(?s).')], '')"
    return rf"if(regexp_matches({value}, '[{_NOT_IN_XML}&<>\r]|_x'), {escaped}, {value})"
