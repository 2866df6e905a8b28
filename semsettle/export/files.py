"""Writing an export. It is made under a hidden name beside its target, and appears whole or not at all."""

from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import duckdb

from semsettle.errors import Refusal, is_interruption
from semsettle.export.tables import AS_OF, Exported, Selection
from semsettle.sqltext import literal, name, unglobbed
from semsettle.workspace import database
from semsettle.writing import sync

_DUCKDB, _WORKBOOK, _PARQUET, _FOLDER = ".duckdb", ".xlsx", ".parquet", ""
_WORKSPACES_OWN = ("originals", "tables", "evidence", "inbox", "scratch")
Progress = Callable[[str], None]


class Written(NamedTuple):
    tables: int
    rows: int
    notes: Sequence[str]
    """What the form could not hold as it is."""


def export(selection: Selection, target: Path, progress: Progress, *, replace: bool = False) -> Written:
    form, tables = _form_of(target, selection), selection.tables()
    _require_free(target, form, selection.snapshot.files.root, replace=replace)
    selection.snapshot.files.require_intact(file for table in tables for file in table.files)
    target = target.resolve()
    notes: Sequence[str] = ()
    with TemporaryDirectory(prefix=".", suffix=".partial", dir=target.parent) as beside:
        made = Path(beside, f"new{form}")
        try:
            with database.connect() as db:
                if form == _WORKBOOK:
                    from semsettle.export.workbook import write_workbook  # XlsxWriter is slow to import.

                    rows, notes = write_workbook(db, selection, tables, made, progress)
                elif form == _DUCKDB:
                    rows = _write_database(db, tables, made, progress)
                elif form == _PARQUET:
                    rows = [1, _write_parquet(db, tables[1], selection.head, made, progress)]
                else:
                    made.mkdir()
                    rows = [
                        _write_parquet(db, t, selection.head, made / f"{t.name}{_PARQUET}", progress) for t in tables
                    ]
        except duckdb.Error as error:
            if is_interruption(error):
                raise
            raise Refusal(f"Cannot export to {target}, so nothing was written. {error}") from error
        _put_in_place(made, target, Path(beside, "old"))
    return Written(tables=len(tables) - 1, rows=sum(rows[1:]), notes=notes)


def _form_of(target: Path, selection: Selection) -> str:
    ending = target.suffix.lower()
    if ending == _PARQUET and len(set(selection.names)) != 1:
        raise Refusal(f"A Parquet file holds one table. Give one --table, or name a folder: {target.with_suffix('')}")
    if ending in (_DUCKDB, _WORKBOOK, _PARQUET):
        return ending
    if ending[1:].isalpha() and not target.is_dir():
        raise Refusal(
            f"Cannot export to a {ending} file. Name a .duckdb or .xlsx file, or a folder for Parquet. "
            "For CSV or JSON, use `semsettle show TABLE --format`."
        )
    return _FOLDER


def _require_free(target: Path, form: str, root: Path, *, replace: bool) -> None:
    """Nothing is removed but a file that the user named, or a folder that holds only an export."""
    if not target.parent.is_dir():
        raise Refusal(f"There is no folder {target.parent}. Make it, or name another.")
    if any(target.resolve().is_relative_to((root / own).resolve()) for own in _WORKSPACES_OWN):
        raise Refusal(f"{target} is among the workspace's own files. Export to another folder.")
    if form == _DUCKDB and (log := Path(f"{target}.wal")).exists():
        raise Refusal(f"{log} shows that {target} is in use or was not closed. Close it, or name another file.")
    if not target.exists():
        return
    if target.is_dir() != (form == _FOLDER):
        raise Refusal(f"{target} is already there, and is {'a' if target.is_dir() else 'no'} folder. Name another.")
    if form == _FOLDER:
        if target.resolve() == Path.cwd():
            raise Refusal("An export takes the place of its folder, so it cannot be the current one. Name another.")
        if not (held := list(target.iterdir())):
            return
        if target / f"{AS_OF}{_PARQUET}" not in held or not all(_is_exported(path) for path in held):
            raise Refusal(f"{target} holds files that are no export's. Name a new or empty folder.")
    if not replace:
        raise Refusal(f"{target} is already there. Add --replace, or name another.")


def _is_exported(file: Path) -> bool:
    if file.suffix != _PARQUET or not file.is_file():
        return False
    with database.connect() as db:
        try:
            keys = db.execute(f"select key from parquet_kv_metadata({literal(unglobbed(file))})").fetchall()
        except duckdb.Error:
            return False
    return (b"journal_head",) in keys


def _write_database(db: database.Connection, tables: Sequence[Exported], file: Path, progress: Progress) -> list[int]:
    counts = []
    with database.creating(db, file) as made:
        for table in tables:
            progress(f"Writing {table.name}")
            place = f"{made}.main.{name(table.name)}"
            [(rows,)] = db.execute(f"create table {place} as {table.sql}").fetchall()
            comments = [f"comment on table {place} is {literal(table.about)}"]
            comments += [f"comment on column {place}.{name(c)} is {literal(n)}" for c, n in table.notes.items() if n]
            db.execute(";".join(comments))
            counts.append(rows)
    return counts


def _write_parquet(db: database.Connection, table: Exported, head: str, file: Path, progress: Progress) -> int:
    progress(f"Writing {table.name}")
    options = f"format parquet, kv_metadata {{journal_head: {literal(head)}}}"
    [(rows,)] = db.execute(f"copy ({table.sql}) to {literal(file)} ({options})").fetchall()
    return int(rows)


def _put_in_place(made: Path, target: Path, aside: Path) -> None:
    for path in (*made.glob("*"), made):
        sync(path)
    if target.is_dir():  # A folder cannot be renamed over one that holds files.
        target.rename(aside)
    try:
        made.replace(target)
    except BaseException:
        if aside.exists() and not target.exists():
            aside.rename(target)
        raise
    sync(target.parent)
