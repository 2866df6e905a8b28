"""Checking a journal's chain and every file that it names. No damage may make this fail to report."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from semsettle.audit import schemas
from semsettle.audit.fault import Fault
from semsettle.audit.signatures import changed_documents, control_faults
from semsettle.datasets.common import VERSIONS
from semsettle.errors import Refusal
from semsettle.journal.control import ENROLMENT, Role
from semsettle.journal.entries import WITHHELD, Entry, breaks
from semsettle.journal.records import LOAD_KINDS, PREPARED, Load, Run, kind_of
from semsettle.workspace.files import is_reference
from semsettle.workspace.folder import Workspace, require_known_format
from semsettle.workspace.snapshot import Snapshot

_UNREADABLE = (Refusal, LookupError, TypeError, ValueError, OverflowError, RecursionError)


@dataclass(frozen=True)
class Verification:
    entries: Sequence[Entry]
    files: int
    faults: Sequence[Fault]
    noted: Entry | None
    """The entry whose hash is the head that was asked about."""


def verify_workspace(workspace: Workspace, head: str | None = None, signers: Path | None = None) -> Verification:
    end = workspace.journal.end()
    entries = workspace.journal.read()
    if entries and not _was_edited(entries):
        require_known_format(entries, str(workspace.root))
    return verify(Snapshot(workspace.catalog, workspace.files, entries), head, end, signers)


def verify(
    snapshot: Snapshot, head: str | None = None, end: tuple[int, str] | None = None, signers: Path | None = None
) -> Verification:
    """Check entries that nothing has vouched for yet."""
    entries = snapshot.entries
    faults = [Fault(place, how, "the journal") for place, how in breaks(entries, end)]
    if not faults and (not entries or entries[0].kind != "init"):
        faults.append(Fault("entry 1", "missing", "the journal"))
    readable = []
    for entry in entries:
        if _is_readable(entry):
            readable.append(entry)
        elif entry.is_intact:
            faults.append(Fault(f"entry {entry.id}", "unreadable: semsettle writes no such entry", "the journal"))
    snapshot = Snapshot(snapshot.catalog, snapshot.files, readable)
    owners = _owners(snapshot)
    faults += [Fault(file, damage, owner) for file, owner in owners.items() if (damage := snapshot.files.damage(file))]
    if not faults:
        faults += control_faults(readable, signers) or changed_documents(snapshot)
        faults += [fault for run in snapshot.runs.values() for fault in _unsupported(snapshot, run)]
        faults += _unreadable_sources(snapshot, owners)
    noted = next((entry for entry in entries if head and str(entry.hash).startswith(head)), None)
    if head and not noted:
        faults.append(Fault(f"head {head}", "not found: the journal was rewritten or shortened, or is another one"))
    return Verification(entries, len(owners), faults, noted)


def _was_edited(entries: Sequence[Entry]) -> bool:
    """A first entry that alone fails its hash was edited. A newer way of hashing would fail them all."""
    return not entries[0].is_intact and any(entry.is_intact for entry in entries[1:])


def _is_readable(entry: Entry) -> bool:
    try:
        kind = kind_of(entry)
        if entry.kind != WITHHELD and not schemas.fits(entry.body, schemas.ANY_BODY | schemas.BODIES.get(kind, {})):
            return False
        if kind == PREPARED or (kind == ENROLMENT and entry.body["role"] not in list(Role)):
            return False
        if kind in LOAD_KINDS:
            load = Load.read(entry)
            versions = {claim.version for claim in load.replacements}
            return all(map(is_reference, load.files)) and versions <= {None, *VERSIONS}
        if kind == "run":
            run = Run.read(entry)
            _ = run.dates, run.issued_on, [(pin.span.starts_at, pin.span.ends_at) for pin in run.pins.values()]
            ranges = [numbers for sealed in run.tables.values() for numbers in (sealed.series or {}).values()]
            return all(map(is_reference, run.files)) and all(len(numbers) == 2 for numbers in ranges)
    except _UNREADABLE:
        return False
    return True


def _owners(snapshot: Snapshot) -> dict[str, str]:
    """Each stored file, and in words the first entry that names it."""
    owners: dict[str, str] = {}
    for load in snapshot.stored_loads:
        for file in load.files:
            owners.setdefault(file, load.label)
    for run in snapshot.runs.values():
        for file in run.files:
            owners.setdefault(file, run.label)
    return owners


def _unsupported(snapshot: Snapshot, run: Run) -> Iterator[Fault]:
    """What a run needs and lacks, although every hash is right."""
    evidence = {run.settings_file: schemas.SETTINGS, run.checks_file: schemas.VERDICTS, run.rules_file: schemas.RULES}
    try:
        if not all(schemas.fits(snapshot.files.read_json(file), schema) for file, schema in evidence.items()):
            raise ValueError
        settings, _ = snapshot.settings_of(run), snapshot.verdicts_of(run)
    except _UNREADABLE:
        yield Fault(f"entry {run.id}", "unreadable: its evidence is not as semsettle writes it", run.label)
        return
    needed = [("parameters", setting.load_id) for setting in settings if setting.load_id]
    needed += [(table, number) for table, pin in run.pins.items() for number in pin.entries]
    catalog = snapshot.catalog
    for table, number in dict.fromkeys(needed):
        is_load = number in snapshot.loads and table not in catalog.tables
        is_run = number in snapshot.runs and not snapshot.runs[number].is_prepared and table not in catalog.datasets
        if number >= run.id or not (is_load or is_run):
            yield Fault(f"entry {number}", f"missing: it gave {table}", run.label)


def _unreadable_sources(snapshot: Snapshot, owners: Mapping[str, str]) -> Iterator[Fault]:
    codes = [*(load.code for load in snapshot.stored_loads), *(run.code for run in snapshot.runs.values())]
    for file in sorted({file for code in codes for file in code.files}):
        try:
            is_source = schemas.fits(snapshot.files.read_json(file), schemas.SOURCE)
        except _UNREADABLE:
            is_source = False
        if not is_source:
            yield Fault(file, f"unreadable: it is {schemas.NOT_SOURCE}", owners[file])
