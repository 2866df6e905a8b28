"""Opening a pack that someone else made. Its names, sizes and contents are all untrusted."""

import json
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

from semsettle import __version__
from semsettle.audit.disclosure import SEPARABLE
from semsettle.audit.excerpt import differences, excerpt, excerpt_entries
from semsettle.audit.fault import Fault, fault_listing
from semsettle.audit.pack import CHECKSUMS, JOURNAL, PACK_FORMAT, PARTICIPANT, README, draft_notice
from semsettle.audit.parquet import malformed_tables
from semsettle.audit.schemas import ABSENT, fits
from semsettle.audit.verify import Verification, verify
from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.journal.entries import NO_HASH, WITHHELD, Entry
from semsettle.workspace.files import Files, digest_in, is_reference, sha256
from semsettle.workspace.folder import require_known_format
from semsettle.workspace.snapshot import Snapshot

_MIB = 2**20
_MOST_TEXT = 64 * _MIB
_MOST_MEMBERS = 200_000
_MOST_GROWTH, _ALWAYS_ALLOWED = 100, 256 * _MIB
_WHOLE = {field.name: field.type for field in fields(Entry)}
_WITHHELD = {"id": int, "digest": str, "hash": str}
_EXCERPTED = {"id": int} | dict.fromkeys(("kind", "at", "text", "hash"), (str, ABSENT))
_BAD_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


class Withheld(Entry):
    """An entry of which a pack gives only the digest, which stands as its text."""

    @cached_property
    def digest(self) -> str:
        return self.text


@dataclass(frozen=True)
class Pack:
    name: str
    run_id: int
    snapshot: Snapshot
    """Not to be used until `verify` has found no fault."""
    faults: Sequence[Fault]
    """Those of the zip itself."""
    participant: str | None = None
    """Whose part of the run it is, if it is not the whole."""

    @property
    def about(self) -> str:
        return f"{self.participant}'s pack of run {self.run_id}" if self.participant else f"pack of run {self.run_id}"

    @property
    def caution(self) -> str:
        """What a reader of its tables should know. Ask once the pack is verified."""
        if self.participant:
            return (
                f"This is {self.participant}'s part of run {self.run_id}, as its sender states it. "
                "It does not prove that these rows were sealed."
            )
        partial = f"This pack holds only what lies behind run {self.run_id}. Other rows may be missing or out of date."
        return f"{self.draft_notice}\n{partial}" if self.draft_notice else partial

    @property
    def draft_notice(self) -> str | None:
        run = self.snapshot.runs[self.run_id]
        return draft_notice(run) if run.is_draft else None

    def verify(self, head: str | None = None, signers: Path | None = None) -> Verification:
        if self.participant and (head or signers):
            raise Refusal(
                f"{self.name} is one participant's pack. It is outside the journal's chain, so no head or key can "
                "vouch for it. Add --against with the run's full pack or its workspace, or ask someone who holds one."
            )
        found = verify(self.snapshot, head, signers=signers)
        named = {fault.item for fault in found.faults}
        faults = [*found.faults, *(fault for fault in self.faults if fault.item not in named)]
        if not found.faults:
            faults += [*self._unaccounted(), *malformed_tables(self.snapshot)]
        return replace(found, faults=faults)

    def verified(self) -> Snapshot:
        if faults := self.verify().faults:
            raise Refusal(f"{self.name} does not verify:\n{fault_listing(faults)}\nAsk its sender for a new pack.")
        return self.snapshot

    def differences_from(self, whole: Snapshot) -> list[Fault]:
        """Where a participant's pack is not its part of the run that a workspace or a full pack holds."""
        assert self.participant
        given = self.verified()
        if self.run_id not in whole.runs:
            return [Fault(f"entry {self.run_id}", "missing: what it was checked against has no such run", "the pack")]
        with tempfile.TemporaryDirectory(prefix="semsettle-") as folder:
            files = Files(Path(folder))
            entries = excerpt_entries(excerpt(whole, whole.runs[self.run_id], self.participant, files))
            return list(differences(given, Snapshot(whole.catalog, files, entries)))

    def require_replayable(self, *, every: bool, from_originals: bool) -> None:
        """Call it once the pack is verified."""
        if self.participant and (stage := self.snapshot.runs[self.run_id].stage) not in SEPARABLE:
            raise Refusal(
                f"A run of {stage} rests on much that one participant's pack withholds, so this cannot be replayed. "
                "Read it with `explain --pack`, or ask a regulator or an auditor to replay the full pack."
            )
        if self.participant and (every or from_originals):
            raise Refusal(
                "One participant's pack has no loaded files, and no earlier run's inputs. "
                "Leave out --all and --from-originals."
            )

    def _unaccounted(self) -> Iterator[Fault]:
        snapshot, root = self.snapshot, self.snapshot.files.root
        if self.run_id not in snapshot.runs:
            yield Fault(f"entry {self.run_id}", "missing: it is the run that was packed", "the journal")
        named = {file for run in snapshot.runs.values() for file in run.files}
        named |= {file for load in snapshot.stored_loads for file in load.files}
        for member in _members(root):
            if is_reference(member) and member not in named:
                yield Fault(member, "unexpected: no entry names it", "the pack")


@contextmanager
def open_pack(file: Path, catalog: Catalog) -> Iterator[Pack]:
    if not file.is_file():
        raise Refusal(f"There is no pack {file}. Name a zip that `semsettle pack` wrote.")
    with tempfile.TemporaryDirectory(prefix="semsettle-") as name:
        folder = Path(name)
        try:
            with zipfile.ZipFile(file) as archive:
                _require_safe_size(file, archive.infolist(), folder)
                faults = list(_extract(archive, folder))
        except _BAD_ZIP as error:
            raise _not_a_pack(file, str(error)) from error
        journal = _read_journal(file, folder / JOURNAL)
        participant = journal.get(PARTICIPANT)
        entries = excerpt_entries(journal["entries"]) if participant else _chained(journal["entries"])
        require_known_format(entries, str(file))
        snapshot = Snapshot(catalog, Files(folder), entries)
        yield Pack(str(file), journal["run"], snapshot, [*faults, *_checksums(folder)], participant)


def _not_a_pack(file: Path, why: str) -> Refusal:
    return Refusal(f"Cannot read {file} as a pack: {why}. Ask its sender for a new one.")


def _require_safe_size(file: Path, members: Sequence[zipfile.ZipInfo], folder: Path) -> None:
    """No member is read past its stated size, so the sum of those bounds what is written."""
    size = sum(member.file_size for member in members)
    if len(members) > _MOST_MEMBERS or size > max(_ALWAYS_ALLOWED, _MOST_GROWTH * file.stat().st_size):
        raise _not_a_pack(file, f"it would unpack to {size // _MIB:,} MiB in {len(members):,} files")
    if size > shutil.disk_usage(folder).free:
        raise Refusal(f"{file} needs {size // _MIB:,} MiB in {folder.parent}. Free some space, or set TMPDIR.")


def _extract(archive: zipfile.ZipFile, folder: Path) -> Iterator[Fault]:
    """Write out the members that have a pack's names, as plain files. No other name comes near the disk."""
    for member in archive.infolist():
        name = member.filename
        if member.is_dir():
            continue
        if len(name) > 200 or not (name in (JOURNAL, CHECKSUMS, README) or is_reference(name)):
            yield Fault(name, "unexpected: no pack holds such a file", "the pack")
        elif (folder / name).exists():
            yield Fault(name, "unexpected: it is there twice", "the pack")
        elif member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            yield Fault(name, "unreadable: it is compressed in a way that no pack uses", "the pack")
        elif member.file_size > _MOST_TEXT and not name.startswith(("originals/", "tables/")):
            yield Fault(name, "unreadable: it is too large", "the pack")
        else:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            try:
                with (folder / name).open("xb") as target, archive.open(member) as source:
                    shutil.copyfileobj(source, target)
            except _BAD_ZIP:
                yield Fault(name, "changed: the zip is damaged there", "the pack")


def _read_journal(pack: Path, file: Path) -> Any:
    try:
        found: Any = json.loads(file.read_bytes())
    except (OSError, ValueError, RecursionError) as error:
        raise _not_a_pack(pack, f"its {JOURNAL} is missing or damaged") from error
    if fits(found, {"pack_format": int}) and found["pack_format"] > PACK_FORMAT:
        raise Refusal(
            f"{pack} is in pack format {found['pack_format']}, and semsettle {__version__} reads formats "
            f"up to {PACK_FORMAT}. Install a newer semsettle."
        )
    is_excerpt = fits(found, {PARTICIPANT: str}) and found[PARTICIPANT]
    rows = _EXCERPTED if is_excerpt else (_WHOLE, _WITHHELD)
    if not fits(found, {"run": int, PARTICIPANT: (str, ABSENT), "entries": [rows]}):
        raise _not_a_pack(pack, f"its {JOURNAL} is not as semsettle writes it")
    for before, number in pairwise([0, *(row["id"] for row in found["entries"])]):
        if number <= before or (is_excerpt and number > found["run"]):
            raise _not_a_pack(pack, f"its {JOURNAL} has entry {number} out of order")
    return found


def _chained(rows: Sequence[Any]) -> list[Entry]:
    entries: list[Entry] = []
    for row in rows:
        last = entries[-1] if entries else None
        if fits(row, _WHOLE):
            entries.append(Entry(**{key: row[key] for key in _WHOLE}))
        else:
            previous = last.hash if last else NO_HASH
            entries.append(Withheld(row["id"], WITHHELD, "", "", row["digest"], previous, row["hash"]))
    return entries


def _members(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def _checksums(folder: Path) -> Iterator[Fault]:
    """The list must say what the pack holds, since a reader may check by it alone."""
    if not (folder / CHECKSUMS).exists():
        yield Fault(CHECKSUMS, "missing", "the pack")
        return
    lines = (folder / CHECKSUMS).read_text(encoding="ascii", errors="replace").splitlines()
    listed = {name: digest for digest, _, name in (line.partition("  ") for line in lines)}
    held = set(_members(folder)) - {CHECKSUMS}
    for name in sorted(held | set(listed)):
        if name not in held:
            yield Fault(name, "missing", "the pack")
        elif listed.get(name) != (digest_in(name) if is_reference(name) else sha256(folder / name)):
            yield Fault(name, f"changed: it does not match {CHECKSUMS}", "the pack")
