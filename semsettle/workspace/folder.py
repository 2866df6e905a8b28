"""Making and opening a workspace."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, Self

from semsettle import __version__
from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.journal.entries import Entry, require_unbroken
from semsettle.journal.location import JOURNAL_FILE, TEAM_FILE
from semsettle.journal.sqlite import SqliteJournal
from semsettle.journal.writer import Writer, in_force, signer
from semsettle.workspace.files import Files
from semsettle.workspace.snapshot import Snapshot

if TYPE_CHECKING:
    from semsettle.journal.transaction import Transaction

FORMAT = 1


class Journal(Protocol):
    def transaction(self) -> AbstractContextManager["Transaction"]:
        """Wait to be the only writer."""

    def read(self) -> list[Entry]: ...

    def end(self) -> tuple[int, str] | None:
        """The number and hash of the last entry that was written. Ask before `read`, as it may grow meanwhile."""


def require_known_format(entries: Sequence[Entry], place: str) -> None:
    """Refuse a journal of a newer format. Do so before checking its chain, which it may hash in another way."""
    try:
        found = int(entries[0].body["format"])
    except (LookupError, TypeError, ValueError, OverflowError, RecursionError):
        return  # That is damage, which the chain shows.
    if found > FORMAT:
        raise Refusal(
            f"{place} is in workspace format {found}, and semsettle {__version__} reads formats "
            f"up to {FORMAT}. Install a newer semsettle."
        )


@dataclass(frozen=True)
class Workspace:
    root: Path
    catalog: Catalog
    journal: Journal
    is_machine: bool = False
    """Whether the calendar or the web interface works in it, and not a person at the command line."""
    warn: Callable[[str], None] = lambda _: None

    @classmethod
    def create(cls, root: Path, catalog: Catalog) -> Self:
        taken = Refusal(f"{root} is already a workspace. Use it as it is, or choose another folder.")
        if (root / TEAM_FILE).exists():
            raise taken
        for folder in ("originals", "tables", "evidence", "inbox", "documents"):
            (root / folder).mkdir(parents=True, exist_ok=True)
        embedded = SqliteJournal(root.resolve() / JOURNAL_FILE)
        embedded.create()
        with embedded.transaction() as journal:
            if journal.entries:
                raise taken
            journal.append("init", {"format": FORMAT, "version": __version__})
        return cls(root.resolve(), catalog, embedded)

    @classmethod
    def open(cls, root: Path, catalog: Catalog) -> Self:
        if (root / TEAM_FILE).exists():
            from semsettle.journal.postgres import PostgresJournal

            return cls(root.resolve(), catalog, PostgresJournal.of(root.resolve()))
        if not (root / JOURNAL_FILE).is_file():
            raise Refusal(
                f"{root.resolve()} is not a workspace. Make one with `semsettle init DIR`, "
                "or name one with --workspace DIR or SEMSETTLE_WORKSPACE."
            )
        return cls(root.resolve(), catalog, SqliteJournal(root.resolve() / JOURNAL_FILE))

    @property
    def is_team(self) -> bool:
        """Whether its journal is in PostgreSQL."""
        return not isinstance(self.journal, SqliteJournal)

    @property
    def files(self) -> Files:
        return Files(self.root)

    def snapshot(self, entries: Sequence[Entry] | None = None) -> Snapshot:
        """The workspace as it stands, or as the given entries leave it."""
        entries = tuple(self.journal.read() if entries is None else entries)
        require_known_format(entries, str(self.root))
        require_unbroken(entries)
        if not entries:
            raise Refusal(f"The journal of {self.root} has no first entry. Restore it from a backup.")
        return Snapshot(self.catalog, self.files, entries)

    @contextmanager
    def writing(self) -> Iterator[Writer]:
        """Wait to be the only writer. What is submitted takes effect together or not at all."""
        self.snapshot()  # A newer format is refused as that, and not as damage.
        with self.journal.transaction() as transaction:
            yield Writer(transaction, self.warn, is_machine=self.is_machine)

    def submit(self, kind: str, body: Mapping[str, Any]) -> Entry:
        """Put one entry in force, or raise AwaitsRelease."""
        with self.writing() as journal:
            entry = journal.submit(kind, body)
        return in_force(entry)

    def require_key(self, snapshot: Snapshot) -> None:
        """So that long work is not begun by someone who could not sign it."""
        if snapshot.control.since:
            signer(snapshot.control, is_machine=self.is_machine)

    def withdraw(self, load_id: int, why: str) -> Entry:
        """Take a load out of force. Its files stay, since sealed runs may rest on them."""
        with self.writing() as journal:
            snapshot = self.snapshot(journal.entries)
            if load_id not in snapshot.loads:
                raise Refusal(f"There is no load {load_id}. `semsettle show loads` lists them by number.")
            if earlier := snapshot.withdrawals.get(load_id):
                raise Refusal(
                    f"Load {load_id} was withdrawn by entry {earlier.id}. To restore it, load its file again."
                )
            entry = journal.submit("withdrawal", {"load": load_id, "why": why})
        return in_force(entry)
