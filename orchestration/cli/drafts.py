"""What a person is shown before releasing a draft, and told afterwards."""

from orchestration.cli.terminal import harmless, print_result, print_rows, print_text, progress
from orchestration.describe import describe_entry, describe_prepared, describe_result
from semsettle.errors import Refusal
from semsettle.journal.control import CONTROL
from semsettle.journal.entries import Entry
from semsettle.journal.openssh import fingerprint
from semsettle.journal.records import Pin, Run, document_number, kind_of
from semsettle.workspace.drafts import changed_rows
from semsettle.workspace.folder import Workspace
from semsettle.workspace.query import reading
from semsettle.workspace.snapshot import Snapshot

_DOCUMENT = "participant_id, operator, document, currency, net, vat, gross, invoice_date, due_date, cancels"


def show_draft(snapshot: Snapshot, draft: Entry) -> None:
    run = snapshot.runs.get(draft.id)
    print_text(harmless(describe_result(snapshot, run) if run else describe_prepared(draft)))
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
        print_text(f"\nFor its other tables: semsettle show TABLE --run {run.id}")


def require_recomputed(snapshot: Snapshot, draft: Run) -> None:
    """The releaser's own semsettle must arrive at the same rows, since the preparer's could have been altered."""
    with progress() as step:
        from assets.runner.replay.replaying import ReplayOptions, replay

        [found] = replay(snapshot, [draft], ReplayOptions(), step)
    if found.result != "same":
        raise Refusal(
            f"Cannot release draft {draft.id}: its figures do not follow from its inputs under the installed rules. "
            f"To see how they differ: semsettle replay {draft.id}\nThen prepare it again with `semsettle run`."
        )


def describe_release(workspace: Workspace, entry: Entry) -> str:
    snapshot = workspace.snapshot()
    lines = [f"Entry {entry.id}: {describe_entry(entry, with_kind=True)}."]
    for sealed in snapshot.runs[entry.id].own_tables.values() if entry.id in snapshot.runs else ():
        for prefix, (first, last) in (sealed.series or {}).items():
            lines.append(f"  Issued {' to '.join(dict.fromkeys(document_number(prefix, n) for n in (first, last)))}.")
    return "\n".join(lines)


def _documents(snapshot: Snapshot, run: Run) -> list[tuple[str, str]]:
    pin, tables = Pin(run.period.span, (run.id,)), snapshot.catalog.tables
    issued = [name for name, sealed in run.own_tables.items() if tables[name].numbered and sealed.rows]
    return [(name, f"select {_DOCUMENT} from ({snapshot.sql(name, pin)}) order by all") for name in issued]
