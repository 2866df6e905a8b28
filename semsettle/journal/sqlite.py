"""The journal in a workspace's own SQLite file."""

import shutil
import sqlite3
import tempfile
from contextlib import AbstractContextManager, closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from semsettle.journal.entries import Entry
from semsettle.journal.location import LOCK_WAIT_SECONDS, unusable

if TYPE_CHECKING:
    from semsettle.journal.transaction import Transaction


class SqliteJournal:
    """Only writing imports SQLAlchemy, which would double the time that a reading command takes."""

    def __init__(self, file: Path) -> None:
        self._file = file

    def create(self) -> None:
        from semsettle.journal.transaction import create

        create(self._file)

    def transaction(self) -> AbstractContextManager["Transaction"]:
        from semsettle.journal.transaction import transaction

        return transaction(self._file)

    def read(self) -> list[Entry]:
        rows = self._select("select id, kind, at, who, text, previous, hash from journal order by id")
        return [Entry(*row) for row in rows]

    def end(self) -> tuple[int, str] | None:
        if not self._select("select 1 from sqlite_master where name = 'journal_end'"):
            return None
        return next(iter(self._select("select id, hash from journal_end")), None)

    def _select(self, query: str) -> list[Any]:
        try:
            return _select(self._file, query)
        except (sqlite3.Error, UnicodeError) as error:
            # Even to read, SQLite makes a file beside the journal. A read-only or full disk forbids that.
            try:
                with tempfile.TemporaryDirectory(prefix="semsettle-") as folder:
                    for file in (self._file, self._file.with_name(f"{self._file.name}-wal")):
                        if file.exists():
                            shutil.copyfile(file, Path(folder, file.name))
                    return _select(Path(folder, self._file.name), query)
            except (OSError, sqlite3.Error, UnicodeError):
                raise unusable(self._file, error) from error


def _select(file: Path, query: str) -> list[Any]:
    with closing(sqlite3.connect(f"{file.absolute().as_uri()}?mode=rw", LOCK_WAIT_SECONDS, uri=True)) as connection:
        # Text that is no longer UTF-8 is then caught by its hash, and so is named.
        connection.text_factory = lambda text: text.decode(errors="replace")
        return connection.execute(query).fetchall()
