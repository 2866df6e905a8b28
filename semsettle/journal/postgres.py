"""The journal in PostgreSQL: the same entries and hashes as in SQLite, in the schema `semsettle`."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import sqlalchemy as sa

from semsettle.errors import Refusal, first_line
from semsettle.journal.entries import Entry
from semsettle.journal.location import LOCK_WAIT_SECONDS, TEAM_FILE
from semsettle.journal.transaction import END, ENTRIES, Transaction
from semsettle.team import DATABASE, Address, read_id, with_driver

_SCHEMA = "semsettle"
_OWNER = sa.Table("journal_owner", sa.MetaData(), sa.Column("team_id", sa.Text, nullable=False))
"""The workspace that may use this journal. It has no row once the journal has moved out."""
_APPEND_ONLY = f"""
    create function {_SCHEMA}.refuse_change() returns trigger language plpgsql
        as $$ begin raise exception 'the journal is append-only'; end $$;
    create trigger append_only before update or delete or truncate on {_SCHEMA}.journal
        for each statement execute function {_SCHEMA}.refuse_change()
"""
# The keepalives free the lock of a writer whose machine has died, well before the next gives up waiting.
_WRITING = f"""
    set local lock_timeout = '{LOCK_WAIT_SECONDS}s';
    set local tcp_keepalives_idle = 30; set local tcp_keepalives_interval = 10; set local tcp_keepalives_count = 3;
    select set_config('synchronous_commit', 'on', true) where current_setting('synchronous_commit') = 'off'
"""
_CONNECT_SECONDS = 10


@dataclass(frozen=True)
class PostgresJournal:
    database: Address
    team_id: str

    @classmethod
    def of(cls, root: Path) -> Self:
        return cls(DATABASE.address(), read_id(root / TEAM_FILE))

    def read(self) -> list[Entry]:
        with self._connect() as connection:
            self._require_own(connection)
            return [Entry(**row) for row in connection.execute(ENTRIES.select().order_by(ENTRIES.c.id)).mappings()]

    def end(self) -> tuple[int, str] | None:
        with self._connect() as connection:
            self._require_own(connection)
            end = connection.execute(END.select()).first()
            return (end.id, end.hash) if end else None

    @contextmanager
    def transaction(self, *, leaving: bool = False) -> Iterator[Transaction]:
        """With `leaving`, the journal takes no more entries afterwards."""
        with self._connect() as connection:
            self._require_own(connection)
            _lock(connection)
            self._require_own(connection)  # It may have moved out while this writer waited.
            yield Transaction(connection)
            if leaving:
                connection.execute(_OWNER.delete())
            connection.commit()

    def require_vacant(self) -> None:
        with self._connect() as connection:
            if _has_journal(connection):
                raise self._occupied()

    def move_in(self, entries: list[Entry]) -> None:
        """Copy a journal here. The database must have none, or one that this workspace left and has since added to."""
        with self._connect() as connection:
            if not _has_journal(connection):
                connection.execute(sa.schema.CreateSchema(_SCHEMA, if_not_exists=True))
                for table in (ENTRIES, END, _OWNER):
                    table.create(connection)
                connection.exec_driver_sql(_APPEND_ONLY)
            _lock(connection)
            journal = Transaction(connection)
            if _owner(connection) not in (None, self.team_id) or journal.entries != entries[: len(journal.entries)]:
                raise self._occupied()
            journal.extend(entries[len(journal.entries) :])
            if Transaction(connection).entries != entries:
                raise Refusal(f"{self.database.place} did not store the journal exactly. Use a UTF-8 database.")
            connection.execute(_OWNER.delete())
            connection.execute(_OWNER.insert(), {"team_id": self.team_id})
            connection.commit()

    def _occupied(self) -> Refusal:
        return Refusal(
            f"{self.database.place} already holds another workspace's journal. Nothing was changed. "
            f"Make an empty database, and name it in {DATABASE.variable}."
        )

    def _require_own(self, connection: sa.Connection) -> None:
        if not _has_journal(connection):
            found = "holds no journal"
        elif (owner := _owner(connection)) is None:
            found = "holds a journal that has since moved to SQLite"
        elif owner != self.team_id:
            found = "holds another workspace's journal"
        else:
            return
        raise Refusal(f"{self.database.place} {found}. Set {DATABASE.variable} to this workspace's own database.")

    @contextmanager
    def _connect(self) -> Iterator[sa.Connection]:
        engine = sa.create_engine(
            with_driver(self.database),
            poolclass=sa.NullPool,
            # Each statement then sees all that was committed while the lock was awaited.
            isolation_level="READ COMMITTED",
            execution_options={"schema_translate_map": {None: _SCHEMA}},
            connect_args={"connect_timeout": _CONNECT_SECONDS, "client_encoding": "utf8"},
        )
        try:
            with engine.connect() as connection:
                yield connection
        except sa.exc.DBAPIError as error:
            raise Refusal(
                f"Cannot use the journal in {self.database.place}: {first_line(error.orig)}. Check the server and "
                f"{DATABASE.variable}, then give the same command again."
            ) from None


def _lock(connection: sa.Connection) -> None:
    """This lock keeps out other writers, and lets readers by."""
    connection.exec_driver_sql(f"{_WRITING}; lock table {_SCHEMA}.journal in exclusive mode")


def _has_journal(connection: sa.Connection) -> bool:
    return bool(connection.exec_driver_sql(f"select to_regclass('{_SCHEMA}.journal') is not null").scalar())


def _owner(connection: sa.Connection) -> str | None:
    return connection.execute(_OWNER.select()).scalar()
