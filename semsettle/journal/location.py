"""Where a workspace keeps its journal, and what to say when that cannot be used."""

from pathlib import Path

from semsettle.errors import Refusal

LOCK_WAIT_SECONDS = 120
JOURNAL_FILE = "journal.sqlite"
TEAM_FILE = "team.id"
"""While a workspace has this file, its journal is the one in PostgreSQL that bears the id in it."""


def unusable(file: Path, error: BaseException | None) -> Refusal:
    return Refusal(
        f"Cannot use the journal {file}: {error}. Nothing was changed. "
        "Check the disk's space and permissions, or restore the journal from a backup."
    )
