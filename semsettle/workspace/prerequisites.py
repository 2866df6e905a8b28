"""What to tell someone whose command needs a run that is not in force."""

from semsettle.calendar import Period
from semsettle.workspace.drafts import rejection_of, standing_draft
from semsettle.workspace.snapshot import Snapshot


def first_step(snapshot: Snapshot, stage: str, period: Period) -> str:
    """A run that has been made and waits as a draft needs releasing, and not making again."""
    run = f"semsettle run {stage} {period}"
    if not (draft := standing_draft(snapshot, stage, period)):
        return f"First: {run}"
    if rejection := rejection_of(snapshot, draft):
        return f"Draft {draft.id} was rejected by {rejection.who}. First correct its inputs, then: {run}"
    return f"Draft {draft.id} counts for nothing until it is released. First: semsettle release {draft.id}"
