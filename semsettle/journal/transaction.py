"""Writing to the journal."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from semsettle.errors import Refusal
from semsettle.journal.entries import Entry, entry_after, require_unbroken
from semsettle.journal.location import LOCK_WAIT_SECONDS, TEAM_FILE, unusable

ENTRIES = sa.Table(
    "journal",
    sa.MetaData(),
    sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
    *(sa.Column(name, sa.Text, nullable=False) for name in ("kind", "at", "who", "text", "previous", "hash")),
)
# The chain cannot show that its own end was cut off, so each transaction also notes where it ends.
END = sa.Table("journal_end", sa.MetaData(), sa.Column("id", sa.Integer), sa.Column("hash", sa.Text))


class Transaction:
    """The journal while no one else can write to it. What is appended takes effect together or not at all."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        rows = connection.execute(ENTRIES.select().order_by(ENTRIES.c.id)).mappings()
        self.entries = [Entry(**row) for row in rows]
        END.create(connection, checkfirst=True)
        end = connection.execute(END.select()).first()
        # A new entry would note a new end, and so hide that the old one is gone.
        require_unbroken(self.entries, (end.id, end.hash) if end else None)

    def append(self, kind: str, body: Any) -> Entry:
        entry = entry_after(self.entries[-1] if self.entries else None, kind, body)
        self.extend([entry])
        return entry

    def extend(self, entries: Sequence[Entry]) -> None:
        """Add entries just as they are, hashes included."""
        if entries:
            self._connection.execute(ENTRIES.insert(), [asdict(entry) for entry in entries])
            self._connection.execute(END.delete())
            self._connection.execute(END.insert(), {"id": entries[-1].id, "hash": entries[-1].hash})
            self.entries.extend(entries)


def create(file: Path) -> None:
    with _connect(file) as connection:
        # With a write-ahead log, readers and the writer never wait for each other.
        connection.exec_driver_sql("pragma journal_mode = wal")
        ENTRIES.create(connection, checkfirst=True)
        for change in ("update", "delete"):
            connection.exec_driver_sql(
                f"create trigger if not exists no_{change} before {change} on journal"
                " begin select raise(abort, 'the journal is append-only'); end"
            )
        connection.commit()


@contextmanager
def transaction(file: Path) -> Iterator[Transaction]:
    _require_not_moved(file)
    with _connect(file) as connection:
        connection.exec_driver_sql("begin immediate")
        _require_not_moved(file)  # It may have moved while this writer waited.
        yield Transaction(connection)
        connection.commit()


def _require_not_moved(file: Path) -> None:
    if file.with_name(TEAM_FILE).exists():
        raise Refusal(f"The journal of {file.parent} has moved to PostgreSQL. Nothing was changed. Run this again.")


@contextmanager
def _connect(file: Path) -> Iterator[sa.Connection]:
    engine = sa.create_engine(
        sa.URL.create("sqlite", database=str(file)),
        poolclass=sa.NullPool,
        connect_args={"timeout": LOCK_WAIT_SECONDS, "isolation_level": None},
    )
    try:
        with engine.connect() as connection:
            connection.exec_driver_sql("pragma synchronous = full")
            connection.exec_driver_sql("pragma fullfsync = on")  # macOS syncs only to the drive's cache without it.
            yield connection
    except sa.exc.DBAPIError as error:
        raise unusable(file, error.orig) from error
