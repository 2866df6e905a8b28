"""The append-only journal. Each entry holds the hash of the one before."""

import getpass
import hashlib
import json
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from semsettle.errors import Refusal
from semsettle.workspace.files import canonical

if TYPE_CHECKING:
    from semsettle.workspace.appending import Transaction

NO_HASH = "0" * 64
LOCK_WAIT_SECONDS = 120
JOURNAL_FILE = "journal.sqlite"
TEAM_FILE = "team.id"
"""While a workspace has this file, its journal is the one in PostgreSQL that bears the id in it."""


@dataclass(frozen=True)
class Entry:
    id: int
    kind: str
    at: str
    who: str
    text: str
    """What happened, as JSON. The hash is of this text, so it is never written again."""
    previous: str
    hash: str

    @cached_property
    def body(self) -> Any:
        return json.loads(self.text)

    @cached_property
    def digest(self) -> str:
        """The hash of what the entry says. With this alone, the chain can be followed past it."""
        return _sha256(canonical([self.id, self.kind, self.at, self.who, self.text]))

    @property
    def is_intact(self) -> bool:
        return self.hash == link(self.previous, self.digest)


def link(previous: str, digest: str) -> str:
    """An entry's hash, which stands for it and for all before it."""
    return _sha256(f"{previous}{digest}")


def entry_after(last: Entry | None, kind: str, body: Any) -> Entry:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    entry = Entry(last.id + 1 if last else 1, kind, now, user(), canonical(body), last.hash if last else NO_HASH, "")
    return replace(entry, hash=link(entry.previous, entry.digest))


def breaks(entries: Sequence[Entry], end: tuple[int, str] | None = None) -> Iterator[tuple[str, str]]:
    """Each place at which a chain is broken, and how. `end` is an entry that it is known to have reached."""
    last_id, last_hash, last_intact = 0, NO_HASH, True
    for entry in entries:
        intact = entry.is_intact
        if entry.id > last_id + 1:
            yield _numbers(last_id + 1, entry.id - 1), "missing"
        elif intact and last_intact and entry.previous != last_hash:
            yield f"entry {last_id or 1}", f"rewritten: entry {entry.id} was made after a different one"
        if not intact:
            yield f"entry {entry.id}", "changed: it does not match its hash"
        last_id, last_hash, last_intact = entry.id, entry.hash, intact
    if end and isinstance(end[0], int) and end[0] > last_id:
        yield _numbers(last_id + 1, end[0]), "missing from the end"
    elif end and end[0] == last_id and last_intact and end[1] != last_hash:
        yield f"entry {last_id}", "rewritten: the journal ended with a different one"


def require_unbroken(entries: Sequence[Entry], end: tuple[int, str] | None = None) -> None:
    for place, how in breaks(entries, end):
        raise Refusal(
            f"The journal is damaged ({place}: {how}). `semsettle verify` lists the damage. Restore it from a backup."
        )


def unusable(file: Path, error: BaseException | None) -> Refusal:
    return Refusal(
        f"Cannot use the journal {file}: {error}. Nothing was changed. "
        "Check the disk's space and permissions, or restore the journal from a backup."
    )


class Journal(Protocol):
    def transaction(self) -> AbstractContextManager["Transaction"]:
        """Wait to be the only writer."""

    def read(self) -> list[Entry]: ...

    def end(self) -> tuple[int, str] | None:
        """The number and hash of the last entry that was written. Ask before `read`, as it may grow meanwhile."""


class SqliteJournal:
    """Only writing imports SQLAlchemy, which would double the time that a reading command takes."""

    def __init__(self, file: Path) -> None:
        self._file = file

    def create(self) -> None:
        from semsettle.workspace.appending import create

        create(self._file)

    def transaction(self) -> AbstractContextManager["Transaction"]:
        from semsettle.workspace.appending import transaction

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


def _numbers(first: int, last: int) -> str:
    return f"entry {first}" if first == last else f"entries {first} to {last}"


def _sha256(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def user() -> str:
    try:
        return os.environ.get("SEMSETTLE_USER") or getpass.getuser()
    except (KeyError, OSError):  # A container's user may have no name.
        return "unknown"
