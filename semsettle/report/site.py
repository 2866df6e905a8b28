"""The whole report."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

from semsettle.documents.document import Document
from semsettle.documents.register import DOCUMENTS, Register
from semsettle.errors import counted
from semsettle.operations.inbox import refused_files
from semsettle.operations.status import READER_COLUMNS, ChangedRules, Standing, collapsed, standings
from semsettle.report.content import Chapter, Invoice
from semsettle.report.pages import FOLDER, write_page
from semsettle.report.runs import Describe, RunPages, participant_names
from semsettle.workspace.snapshot import Snapshot

Item = TypeVar("Item")
_URGENCY = ("failed", "held", "late", "prepared", "stale", "due", "waiting", "draft", "sealed")


def write_site(
    snapshot: Snapshot,
    chapters: Sequence[Chapter],
    documents: Sequence[Document],
    describe: Describe,
    today: date,
    changed_rules: ChangedRules,
    progress: Callable[[str], None],
) -> Path:
    """Write the pages of runs that lack them, then the pages that link to those. Returns the first page."""
    folder = snapshot.files.root / DOCUMENTS
    register, head = Register(folder), snapshot.entries[-1]
    invoices = [invoice for chapter in chapters for invoice in chapter.invoices(snapshot)]
    issued, drawn = _by("run_id", invoices), _by("run_id", documents)
    pages = (RunPages(snapshot, folder / FOLDER, run, drawn[run.id]) for run in snapshot.runs.values())
    if missing := [of_run for of_run in pages if not of_run.are_current()]:
        progress(f"Writing the pages of {counted(len(missing), 'run')}")
    for of_run in missing:
        of_run.write(register, chapters, issued[of_run.run.id], describe)
    progress("Writing the report")
    shared: dict[str, Any] = {"snapshot": snapshot, "today": today}
    rows = standings(snapshot, today, changed_rules)
    states = {row.run_id: row.state for row in rows if row.state in ("stale", "sealed")}
    runs = _by("stage", reversed(snapshot.runs.values()))
    write_page(
        register, head, folder / FOLDER / "runs.html", "runs.html", root="../", runs=runs, states=states, **shared
    )
    write_page(
        register,
        head,
        index := folder / "index.html",
        "index.html",
        root="",
        attention=_attention(rows),
        refused=[file.relative_to(snapshot.files.root) for file in refused_files(snapshot.files.root)],
        counts={state: len(found) for state, found in _by("state", rows).items()},
        sections=[section for chapter in chapters for section in chapter.sections(snapshot)],
        participants=_participants(snapshot, invoices, documents),
        documents_of=_by("invoice_id", documents),
        general=[document for document in reversed(documents) if not document.participant_id],
        **shared,
    )
    return index


def _by(attribute: str, items: Iterable[Item]) -> dict[Any, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[getattr(item, attribute)].append(item)
    return groups


def _attention(rows: Sequence[Standing]) -> list[Mapping[str, Any]]:
    """All that is not simply sealed, the most urgent first."""
    rank = {state: n for n, state in enumerate(_URGENCY)}
    open_rows = sorted(
        (row for row in rows if row.state != "sealed" or row.changed_rules), key=lambda row: rank.get(row.state, 0)
    )
    joined = [dict(zip(READER_COLUMNS, row, strict=True)) for row in collapsed(open_rows)]
    # A page has room for the whole reason, which a terminal's table cuts short.
    reasons = {(r.stage, r.period, r.run_type): r.note for r in open_rows if r.state in ("failed", "late")}
    for row in (row for row in joined if row["state"] in ("failed", "late")):
        row["note"] = reasons[str(row["stage"]), str(row["period"]).partition("..")[0], row["run_type"]]
    return [*joined]


def _participants(
    snapshot: Snapshot, invoices: Sequence[Invoice], documents: Sequence[Document]
) -> list[dict[str, Any]]:
    names = participant_names(snapshot)
    billed = _by("participant_id", sorted(invoices, key=lambda one: (one.run_id, one.invoice_id), reverse=True))
    sent = _by(
        "participant_id",
        (document for document in reversed(documents) if document.participant_id and not document.invoice_id),
    )
    found = [
        {"id": key, "name": names.get(key) or key, "invoices": billed[key], "documents": sent[key]}
        for key in {*billed, *sent}
    ]
    return sorted(found, key=lambda one: (not one["invoices"], str(one["name"]).casefold(), one["id"]))
