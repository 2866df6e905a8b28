"""Releasing a draft, or rejecting it. Nothing is computed again: what was shown is what takes effect."""

from collections.abc import Iterator, Sequence
from typing import Any

from semsettle.documents.set_aside import make_way
from semsettle.errors import Refusal
from semsettle.journal.control import KEY_KINDS, REJECTION, Control
from semsettle.journal.entries import Entry
from semsettle.journal.openssh import is_signed_by
from semsettle.journal.records import LEDGER, Run, kind_of
from semsettle.journal.writer import signer
from semsettle.sqltext import name
from semsettle.workspace.drafts import find_draft, why_void
from semsettle.workspace.folder import Workspace
from semsettle.workspace.numbering import next_numbers, with_numbers
from semsettle.workspace.results import keep_result
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import file_sql


def require_releasable(workspace: Workspace, snapshot: Snapshot, draft: Entry) -> None:
    """Ask before showing a draft, so that nobody reads figures that are forged, damaged or not theirs to release."""
    control, made = snapshot.control, snapshot.runs.get(draft.id) or snapshot.prepared_loads.get(draft.id)
    if why := why_void(snapshot, draft):
        remedy = "" if draft.id in control.closed else " If it is still wanted, prepare it again."
        raise Refusal(f"Cannot release draft {draft.id}: {why}.{remedy}")
    snapshot.files.require_intact(made.files if made else ())
    if control.must_sign(kind_of(draft)):
        if forged := next(_unsigned(snapshot.entries, draft), None):
            raise Refusal(f"Cannot release draft {draft.id}: entry {forged} is not as signed. Run `semsettle verify`.")
        if why := control.refusal_of(signer(control, is_machine=workspace.is_machine)[0].name, draft):
            raise Refusal(f"Cannot release it: {why}.")


def release(workspace: Workspace, shown: Entry) -> Entry:
    """Put in force the very draft that was shown."""
    with workspace.writing() as journal:
        snapshot = workspace.snapshot(journal.entries)
        if (draft := find_draft(snapshot, shown.id)) != shown:
            raise Refusal(f"Draft {shown.id} is not the one that you were shown. Run `semsettle verify`.")
        require_releasable(workspace, snapshot, draft)
        if draft.id not in snapshot.runs:
            return journal.release(draft)
        entry = journal.release(draft, tables=_numbered(snapshot, snapshot.runs[draft.id]))
        if moved := make_way(workspace.root, [Run.read(entry)]):
            workspace.warn(moved)
        return entry


def reject(workspace: Workspace, number: int, why: str) -> Entry:
    return workspace.submit(REJECTION, {"draft": find_draft(workspace.snapshot(), number).id, "why": why})


def _unsigned(entries: Sequence[Entry], draft: Entry) -> Iterator[int]:
    """Among a draft and the entries that say who holds which key, those whose signature fails."""
    control = Control()
    for entry in entries:
        if (entry is draft or entry.kind in KEY_KINDS) and control.must_sign(kind_of(entry)):
            key = control.people[entry.who].key if entry.who in control.people else None
            if not key or control.objection(entry) or not is_signed_by(key, entry.message, entry.signature or ""):
                yield entry.id
        control.take(entry)


def _numbered(snapshot: Snapshot, run: Run) -> dict[str, Any]:
    """A draft's tables, with its documents given the next numbers."""
    tables, numbers, files = dict(run.entry.body["tables"]), next_numbers(snapshot), snapshot.files
    for table in (snapshot.catalog.tables[held] for held in run.own_tables):
        if table.numbered:
            rows = f"select * exclude ({name(table.numbered[0])}) {file_sql(files, run.tables[table.name].file)}"
            with files.scratch() as folder:
                query = with_numbers(table, rows, numbers)
                sealed = keep_result(files, snapshot.connection, folder, table, query, numbers)
            tables |= dict.fromkeys((table.name, run.arguments.get(LEDGER, table.name)), sealed.body())
    return tables
