"""Telling which files under `documents/` are as they were written, for the journal as it now stands."""

import errno
import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from stat import S_ISREG
from typing import NamedTuple

from semsettle.documents.basis import Reader
from semsettle.documents.contents import CUT_SHORT, EDITED, Contents, contents_of
from semsettle.documents.document import NAME, Document
from semsettle.documents.einvoice import EInvoice
from semsettle.documents.register import DOCUMENTS, FOUND, REGISTER, Record, Register
from semsettle.documents.set_aside import SET_ASIDE
from semsettle.documents.ubl import ubl_of
from semsettle.journal.entries import Entry
from semsettle.workspace.files import sha256
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot

Planner = Callable[[Snapshot], Iterable[Document]]
LOST = "left from a run or load that this journal does not have"
_MARKINGS = {"regulators": Reader.REGULATORS, "public": Reader.PUBLIC, "participants": Reader.PARTICIPANT}


class Damage(NamedTuple):
    path: str
    """From `documents/`."""
    problem: str
    belongs_to: str


@dataclass
class Inspection:
    damaged: list[Damage] = field(default_factory=list)
    intact: list[Record] = field(default_factory=list)
    """Files that are byte for byte as the register has them."""
    unregistered: list[Record] = field(default_factory=list)
    """Files that it lacks, and that show no fault in themselves."""
    strays: list[str] = field(default_factory=list)
    """Other people's files."""


class _File(NamedTuple):
    path: str
    size: int
    digest: str


def inspect(workspace: Workspace, planned: Planner) -> Inspection:
    """Nothing is written, and no PDF or workbook is drawn."""
    folder, found, files = workspace.root / DOCUMENTS, Inspection(), []
    entered = Register(folder).records
    for path in sorted(_paths(folder)):
        if path not in entered and not NAME.fullmatch(path):
            found.strays.append(path)
            continue
        try:
            if not S_ISREG((facts := (folder / path).stat()).st_mode):
                raise OSError(errno.EINVAL, "it is not a file")
            files.append(_File(path, facts.st_size, sha256(folder / path)))
        except OSError as error:
            if os.path.lexists(folder / path):  # Or else it was set aside a moment ago.
                found.damaged.append(Damage(path, f"unreadable: {error.strerror}", ""))
    # Read in the reverse of the order in which they are written, so that work in progress is never taken for damage.
    records = Register(folder).records
    inspector = _Inspector(folder, records, workspace.snapshot(), planned)
    for file in files:
        inspector.judge(file, found)
    return found


def _paths(folder: Path) -> Iterator[str]:
    """Hidden files are left out, and with them any that a crash left half written."""
    for parent, folders, names in os.walk(folder, followlinks=True):
        place = Path(parent).relative_to(folder)
        skipped = () if place.parts else (SET_ASIDE, REGISTER)
        folders[:] = [name for name in folders if name[0] != "." and name not in skipped]
        if len(place.parts) >= 2:  # A participant's folder may be a link. One below that could lead anywhere.
            folders[:] = [name for name in folders if not Path(parent, name).is_symlink()]
        yield from ((place / name).as_posix() for name in names if name[0] != "." and name not in skipped)


@dataclass(frozen=True)
class _Inspector:
    folder: Path
    records: dict[str, list[Record]]
    snapshot: Snapshot
    planner: Planner

    def judge(self, file: _File, found: Inspection) -> None:
        records = self.records.get(file.path, [])
        standing = [record for record in records if record.journal_head in self._entries]
        if same := [record for record in standing if record.sha256 == file.digest]:
            found.intact.append(same[0])
        elif same := [record for record in records if record.sha256 == file.digest]:
            found.damaged.append(Damage(file.path, LOST, f"a lost entry {same[0].entry}, {same[0].journal_head[:12]}"))
        elif standing:
            owner = self._named(self._entries[standing[-1].journal_head])
            found.damaged.append(Damage(file.path, self._change(file, standing[-1]), owner))
        else:
            self._judge_unregistered(file, found)

    def _change(self, file: _File, record: Record) -> str:
        if other := self._path_of.get(file.digest):
            return f"swapped: it is {DOCUMENTS}/{other}"
        if file.size < record.bytes and NAME.fullmatch(file.path) and self._contents(file).damage == CUT_SHORT:
            return f"{CUT_SHORT}: it has {file.size:,} of its {record.bytes:,} bytes"
        return f"{EDITED}: it does not match its hash"

    def _judge_unregistered(self, file: _File, found: Inspection) -> None:
        name, document = NAME.fullmatch(file.path), self._planned.get(file.path)
        contents = self._contents(file) if name else Contents()
        if not name or not (document or name["page"] or contents.heads or contents.title == name["number"]):
            found.strays.append(file.path)
            return
        # A document that is no longer called for, such as a provisional statement, is known by its name alone.
        number = document.run_id if document else int(name["entry"] or name["run"] or 0)
        entry = self._numbered.get(number) or self._entries.get("".join(contents.heads[:1]))
        problem = self._fault_in(file, contents, document, entry)
        if problem or not entry:
            found.damaged.append(Damage(file.path, problem or LOST, self._named(entry) if document else ""))
        else:
            last = self._numbered[document.last_entry] if document else entry
            found.unregistered.append(Record(file.path, file.size, file.digest, FOUND, last.id, last.hash))

    def _fault_in(self, file: _File, contents: Contents, document: Document | None, entry: Entry | None) -> str | None:
        """`entry` is the one that its name gives, if the journal has it."""
        if contents.damage:
            return contents.damage
        if any(head not in self._entries for head in contents.heads):
            return LOST
        if not document and Path(file.path).stem in self._invoice_ids:
            return "swapped, or left from a lost run: the invoice of that number has no such file here"
        if file.path.endswith(".xml"):
            return self._unlike_its_invoice(contents, document) if document else LOST
        if not contents.heads:
            return EDITED
        if entry and entry.hash not in contents.heads:
            return "swapped: it is another run's"
        return self._misdirected(file, contents, document)

    def _unlike_its_invoice(self, contents: Contents, document: Document) -> str | None:
        """An e-invoice quotes no journal head, so what it states is compared with the sealed run."""
        if contents.title != document.invoice_id:
            return "swapped: it has another number"
        invoice = document.draw()
        assert isinstance(invoice, EInvoice)
        if contents.lines != contents_of(document.path, ubl_of(invoice)).lines:
            return f"{EDITED}, or left from a lost run: its amounts, dates or parties are not its run's"
        return None

    def _misdirected(self, file: _File, contents: Contents, document: Document | None) -> str | None:
        """A file of the right run can still be another of that run's documents."""
        if document and document.invoice_id and document.invoice_id not in contents.title:
            return "swapped: it has another number"
        lines = {line.casefold() for line in contents.lines}
        markings = {reader for reader in Reader if reader.casefold() in lines}
        if markings and _MARKINGS.get(file.path.partition("/")[0]) not in markings:
            return "swapped: it is marked for other readers"
        addressees = {found[1] for line in contents.lines if (found := re.fullmatch("Participant (.+)", line))}
        if document and addressees & self._participants and document.participant_id not in {None, *addressees}:
            return "swapped: it is addressed to another participant"
        return None

    def _contents(self, file: _File) -> Contents:
        return contents_of(Path(file.path), (self.folder / file.path).read_bytes())

    def _named(self, entry: Entry | None) -> str:
        run = self.snapshot.runs.get(entry.id) if entry else None
        return run.label if run else f"entry {entry.id}" if entry else ""

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        return {entry.hash: entry for entry in self.snapshot.entries}

    @cached_property
    def _numbered(self) -> dict[int, Entry]:
        return {entry.id: entry for entry in self.snapshot.entries}

    @cached_property
    def _path_of(self) -> dict[str, str]:
        return {record.sha256: path for path, records in self.records.items() for record in records}

    @cached_property
    def _planned(self) -> dict[str, Document]:
        """Slow beside the rest, and needed only while some file is unregistered."""
        return {document.path.as_posix(): document for document in self.planner(self.snapshot)}

    @cached_property
    def _participants(self) -> set[str | None]:
        return {document.participant_id for document in self._planned.values()}

    @cached_property
    def _invoice_ids(self) -> set[str | None]:
        return {document.invoice_id for document in self._planned.values()}
