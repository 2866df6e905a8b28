"""Moving a journal between SQLite and PostgreSQL.

The old journal is locked while it is copied, and one rename of the team file then says which is in force. So a move
that is cut short leaves one whole journal, and can be made again.
"""

from pathlib import Path
from uuid import uuid4

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.journal.location import JOURNAL_FILE, TEAM_FILE
from semsettle.journal.postgres import PostgresJournal
from semsettle.journal.sqlite import SqliteJournal
from semsettle.team import DATABASE, read_id
from semsettle.workspace.folder import Workspace
from semsettle.writing import sync

_PENDING_ID = f"{TEAM_FILE}.partial"
"""Holds the id during a move, so that a second attempt knows the database for its own."""


def create_for_team(root: Path, catalog: Catalog) -> Workspace:
    if not (root / TEAM_FILE).exists():
        PostgresJournal(DATABASE.address(), "").require_vacant()
    return move_to_postgres(Workspace.create(root, catalog))


def move_to_postgres(workspace: Workspace) -> Workspace:
    root = workspace.root
    if workspace.is_team:
        raise Refusal(f"The journal of {root} is already in PostgreSQL.")
    database, pending = DATABASE.address(), root / _PENDING_ID
    workspace.snapshot()  # A newer format is refused as that, and not as damage.
    with workspace.journal.transaction() as journal:
        if not (pending.exists() and read_id(pending)):
            pending.write_text(f"{uuid4().hex}\n", encoding="ascii")
            sync(pending)
        PostgresJournal(database, read_id(pending)).move_in(journal.entries)
        pending.replace(root / TEAM_FILE)
        sync(root)
    _remove_sqlite(root / JOURNAL_FILE)
    return Workspace.open(root, workspace.catalog)


def move_to_sqlite(workspace: Workspace) -> Workspace:
    root = workspace.root
    if not isinstance(workspace.journal, PostgresJournal):
        raise Refusal(f"The journal of {root} is already in SQLite.")
    workspace.snapshot()
    with workspace.journal.transaction(leaving=True) as journal, workspace.files.scratch() as folder:
        copy = SqliteJournal(folder / JOURNAL_FILE)
        copy.create()
        with copy.transaction() as copying:
            copying.extend(journal.entries)
        _remove_sqlite(root / JOURNAL_FILE)
        sync((folder / JOURNAL_FILE).replace(root / JOURNAL_FILE))
        sync(root)
        (root / TEAM_FILE).replace(root / _PENDING_ID)
        sync(root)
    (root / _PENDING_ID).unlink()
    return Workspace.open(root, workspace.catalog)


def _remove_sqlite(file: Path) -> None:
    for suffix in ("", "-wal", "-shm"):
        file.with_name(f"{file.name}{suffix}").unlink(missing_ok=True)
