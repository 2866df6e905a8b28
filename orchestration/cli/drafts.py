"""What a person is shown before releasing a draft, and told afterwards."""

from orchestration.cli.terminal import harmless, print_result, print_rows, print_text
from orchestration.describe import describe_entry, describe_result
from semsettle.journal.control import CONTROL
from semsettle.journal.entries import Entry
from semsettle.journal.openssh import fingerprint
from semsettle.journal.records import Pin, Run, kind_of
from semsettle.workspace.drafts import changed_rows
from semsettle.workspace.folder import Workspace
from semsettle.workspace.query import reading
from semsettle.workspace.snapshot import Snapshot

_DOCUMENT = "participant_id, operator, document, currency, net, vat, gross, invoice_date, due_date, cancels"


def show_draft(snapshot: Snapshot, draft: Entry) -> None:
    run = snapshot.runs.get(draft.id)
    print_text(harmless(describe_result(snapshot, run) if run else f"Draft {draft.id}: {describe_entry(draft)}"))
    print_text(harmless(f"Prepared by {draft.who} at {draft.at}."))
    if kind_of(draft) == CONTROL:
        people = [(name, role, fingerprint(key)) for name, (role, key) in draft.body["people"].items()]
        print_rows(("name", "role", "fingerprint"), people, "table")
        print_text("Check each fingerprint with its owner. Two-person control cannot be turned off again.")
    for title, query in _documents(snapshot, run) if run else changed_rows(snapshot, draft):
        print_text(f"\n{title}")
        with reading() as connection:
            print_result(connection.execute(query), "table")
    if run:
        print_text(
            f"\nFor its other tables: semsettle show TABLE --run {run.id}. To recompute it: semsettle replay {run.id}"
        )


def describe_release(workspace: Workspace, entry: Entry) -> str:
    snapshot = workspace.snapshot()
    lines = [f"Entry {entry.id}: {entry.kind} of {describe_entry(entry)}."]
    for sealed in snapshot.runs[entry.id].own_tables.values() if entry.id in snapshot.runs else ():
        for prefix, (first, last) in (sealed.series or {}).items():
            lines.append(f"  Issued {' to '.join(dict.fromkeys(f'{prefix}{n:07}' for n in (first, last)))}.")
    return "\n".join(lines)


def _documents(snapshot: Snapshot, run: Run) -> list[tuple[str, str]]:
    pin, tables = Pin(run.period.span, (run.id,)), snapshot.catalog.tables
    issued = [name for name, sealed in run.own_tables.items() if tables[name].numbered and sealed.rows]
    return [(name, f"select {_DOCUMENT} from ({snapshot.sql(name, pin)}) order by all") for name in issued]
