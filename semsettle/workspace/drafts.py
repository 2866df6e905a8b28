"""Drafts that wait for a person: whether each still stands, and what releasing it would change."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import reduce

from semsettle.calendar import ALL_TIME, Period, Span
from semsettle.checks import Level, Verdict
from semsettle.errors import Refusal
from semsettle.journal.control import REJECTION
from semsettle.journal.entries import Entry, entry_after
from semsettle.journal.records import PREPARED, Load, Run, content_of, kind_of
from semsettle.sqltext import names
from semsettle.workspace.pins import causes, moved_since
from semsettle.workspace.snapshot import Snapshot

_PROPOSAL = "proposal_run"


def unusual(verdicts: Iterable[Verdict]) -> list[Verdict]:
    return [found for found in verdicts if found.count and found.check.level is Level.UNUSUAL]


def find_draft(snapshot: Snapshot, number: int) -> Entry:
    entry = snapshot.control.entries.get(number)
    if not entry or entry.kind != PREPARED:
        raise Refusal(f"Entry {number} is not a draft that can be released. `semsettle release` lists those that wait.")
    return entry


def waiting_drafts(snapshot: Snapshot) -> list[Entry]:
    return [draft for draft in snapshot.control.open_drafts if not why_void(snapshot, draft)]


def standing_draft(snapshot: Snapshot, stage: str, period: Period, run_type: str | None = None) -> Run | None:
    """The period's draft that waits for release, or a rejected one that a run of this type would only repeat."""
    drafts = (run for run in reversed(snapshot.runs.values()) if run.is_prepared)
    draft = next((run for run in drafts if (run.stage, run.period) == (stage, period)), None)
    if draft is None:
        return None
    if rejection_of(snapshot, draft):
        return draft if run_type in (None, draft.run_type) and not _outdated_run(snapshot, draft) else None
    return None if why_void(snapshot, draft.entry) else draft


def rejection_of(snapshot: Snapshot, draft: Run) -> Entry | None:
    closer = snapshot.control.closed.get(draft.id)
    return closer if closer and closer.kind == REJECTION else None


def why_void(snapshot: Snapshot, draft: Entry) -> str | None:
    """Why a draft can no longer be released, if it cannot."""
    if why := snapshot.control.obstacle(draft):
        return why
    if run := snapshot.runs.get(draft.id):
        return _outdated_run(snapshot, run)
    if kind_of(draft) == "approval":
        return _outdated_decision(snapshot, snapshot.prepared_loads[draft.id])
    if kind_of(draft) == "withdrawal" and (earlier := snapshot.withdrawals.get(draft.body["load"])):
        return f"load {draft.body['load']} was withdrawn by entry {earlier.id}"
    return None


def changed_rows(snapshot: Snapshot, draft: Entry) -> Iterator[tuple[str, str]]:
    """Each dataset that a draft would change, with a query for the rows that it would take out and put in."""
    is_withdrawal = kind_of(draft) == "withdrawal"
    if not (load := snapshot.loads[draft.body["load"]] if is_withdrawal else snapshot.prepared_loads.get(draft.id)):
        return
    released = _as_if_released(snapshot, draft)
    for name in load.datasets:
        dataset = snapshot.catalog.dataset(name)
        spans = [piece.span for piece in load.pieces if piece.dataset == name]
        span = reduce(Span.joined, spans) if dataset.by_month else ALL_TIME
        now, then = (
            f"(select {names(dataset.types)} from ({side.sql(name, side.pin(name, span))}))"
            for side in (snapshot, released)
        )
        yield (
            name,
            f"select 'was' as change, * from ({now} except all {then}) union all"
            f" select 'will be', * from ({then} except all {now}) order by {names([*dataset.order, 'change'])}",
        )


def _as_if_released(snapshot: Snapshot, draft: Entry) -> Snapshot:
    entry = entry_after(snapshot.entries[-1], kind_of(draft), content_of(draft))
    return replace(snapshot, entries=[*snapshot.entries, entry])


def _outdated_run(snapshot: Snapshot, draft: Run) -> str | None:
    for run in reversed(snapshot.runs.values()):
        is_rival = (run.stage, run.period, run.arguments) == (draft.stage, draft.period, draft.arguments)
        if run.id > draft.id and is_rival and (run.is_prepared or not run.is_draft):
            return f"{'draft' if run.is_prepared else 'run'} {run.id} has taken the place of draft {draft.id}"
    if why := snapshot.catalog.stage(draft.stage).frozen(snapshot, draft.period):
        return f"{draft.stage} {draft.period} is final: {why.rstrip('.')}"
    if moved := moved_since(snapshot, draft):
        return f"{', '.join(moved)} changed after draft {draft.id} was prepared"
    return None


def _outdated_decision(snapshot: Snapshot, draft: Load) -> str | None:
    """A decision was checked against other decisions, its proposal and that proposal's inputs, as they then stood."""
    then = snapshot.before(draft.id)
    released, moved = _as_if_released(snapshot, draft.entry), []
    for dataset in draft.datasets:
        moved += [dataset] * (then.pin(dataset) != snapshot.pin(dataset))
        own = (row for row in released.rows(dataset) if row["load_id"] == released.entries[-1].id)
        for proposal in (snapshot.runs[number] for number in {row.get(_PROPOSAL) for row in own} if number):
            if (latest := snapshot.latest(proposal.stage, proposal.period)) and latest is not proposal:
                return f"draft {draft.id} decides on run {proposal.id}, and run {latest.id} has taken its place"
            moved += [what for what, by in causes(snapshot, proposal).items() if max(by, default=0) > draft.id]
    return f"{', '.join(dict.fromkeys(moved))} changed after draft {draft.id} was prepared" if moved else None
