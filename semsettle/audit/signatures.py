"""Checking each signature and the two-person rule, from the entries alone."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from semsettle.audit.fault import Fault
from semsettle.journal.control import Control, Person
from semsettle.journal.entries import WITHHELD, Entry
from semsettle.journal.openssh import fingerprint, is_allowed, is_signed_by
from semsettle.journal.records import RELEASES, kind_of
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import file_sql

_JOURNAL = "the journal"


def control_faults(entries: Sequence[Entry], signers: Path | None) -> list[Fault]:
    """`signers` is the reader's own allowed-signers file. Without it, the keys are those that the journal enrols."""
    control, faults = Control(), []
    signed: list[tuple[Entry, Person]] = []
    for entry in (entry for entry in entries if entry.kind != WITHHELD):
        if control.must_sign(kind_of(entry)) != (entry.signature is not None):
            why = "unsigned: two-person control was on" if entry.signature is None else "signed while control is off"
            faults.append(_fault(entry, why))
        elif objection := control.objection(entry):
            faults.append(_fault(entry, f"not allowed: {objection}"))
        elif entry.signature is not None:
            signed.append((entry, control.people[entry.who]))
        control.take(entry)
    with ThreadPoolExecutor() as threads:
        checked = list(threads.map(_is_signature_good, signed))
    faults += [
        _fault(entry, f"forged: it is not what {entry.who} signed, or an entry before it was rewritten")
        for (entry, _), is_good in zip(signed, checked, strict=True)
        if not is_good
    ]
    if signers and not control.since:
        faults.append(Fault("the journal", "unsigned: two-person control was never on, or it was rewritten without"))
    elif signers:
        faults += _unknown_keys([pair for pair, is_good in zip(signed, checked, strict=True) if is_good], signers)
    return faults


def changed_documents(snapshot: Snapshot) -> Iterator[Fault]:
    """Each released table of documents that is not its draft's, but for the number in its first column."""
    for run in snapshot.runs.values():
        draft = snapshot.runs.get(run.entry.body.get(RELEASES))
        for table, sealed in run.own_tables.items() if draft else ():
            if draft and sealed.series is not None and not _alike(snapshot, draft.tables[table].file, sealed.file):
                yield _fault(run.entry, f"changed: its {table} are not those that draft {draft.id} showed")


def _fault(entry: Entry, problem: str) -> Fault:
    return Fault(f"entry {entry.id}", problem, _JOURNAL)


def _is_signature_good(signed: tuple[Entry, Person]) -> bool:
    entry, person = signed
    return is_signed_by(person.key, entry.message, str(entry.signature))


def _unknown_keys(signed: Sequence[tuple[Entry, Person]], signers: Path) -> Iterator[Fault]:
    """The reader's file may give a key dates, so the first and the last of its signatures are both tried."""
    for person in dict.fromkeys(person for _, person in signed):
        own = sorted((entry for entry, signer in signed if signer is person), key=lambda entry: entry.at)
        for entry in dict.fromkeys((own[0], own[-1])):
            if not is_allowed(signers, person.name, entry.message, str(entry.signature), entry.at):
                yield _fault(entry, f"unknown key: {signers} does not give {person.name} {fingerprint(person.key)}")
                break


def _alike(snapshot: Snapshot, *files: str) -> bool:
    try:
        tables = [snapshot.connection.sql(file_sql(snapshot.files, file)) for file in files]
        rows = [[row[1:] for row in table.fetchall()] for table in tables]
    except duckdb.Error:
        return False
    return tables[0].columns == tables[1].columns and rows[0] == rows[1]
