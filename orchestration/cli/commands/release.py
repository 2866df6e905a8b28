"""Commands that release or reject a draft."""

import click

from orchestration.cli.options import format_option, head, open_workspace, words, workspace_option
from orchestration.cli.terminal import agrees, is_attended, print_rows, say
from semsettle.errors import Refusal


@click.command()
@click.argument("number", metavar="[DRAFT]", type=int, required=False)
@click.option("--shown", type=head, metavar="HASH", help="The hash that was shown with the draft, in place of asking.")
@format_option
@workspace_option
def release(number: int | None, shown: str | None, form: str) -> None:
    """Show a draft, and put exactly that in force. With no DRAFT, list those that wait.

    At a terminal it asks first. Elsewhere, a draft under two-person control needs --shown.
    """
    from orchestration.cli.drafts import describe_release, require_recomputed, show_draft
    from orchestration.describe import describe_entry
    from semsettle.operations import release as releasing
    from semsettle.workspace import drafts

    workspace = open_workspace()
    snapshot = workspace.snapshot()
    if number is None:
        rows = [(e.id, e.at, e.who, describe_entry(e)) for e in drafts.waiting_drafts(snapshot)]
        print_rows(("draft", "at", "who", "what"), rows, form)
        return
    draft = drafts.find_draft(snapshot, number)
    if shown and not draft.hash.startswith(shown):
        raise Refusal(f"Draft {number} is not the one with the hash {shown}. Look again: semsettle release {number}")
    releasing.require_releasable(workspace, snapshot, draft)
    show_draft(snapshot, draft)
    if not shown and (not agrees("Release it?") if is_attended() else draft.signature):
        raise Refusal(
            f"Draft {number} still waits.\n"
            f"To release it as shown: semsettle release {number} --shown {draft.hash[:32]}\n"
            f'To turn it down: semsettle reject {number} --why "..."'
        )
    if draft.signature and number in snapshot.runs:
        require_recomputed(snapshot, snapshot.runs[number])
    say(describe_release(workspace, releasing.release(workspace, draft)))


@click.command()
@click.argument("number", metavar="DRAFT", type=int)
@click.option("--why", required=True, type=words, metavar="TEXT", help="The reason, for the journal.")
@workspace_option
def reject(number: int, why: str) -> None:
    """Turn a draft down, so that nobody can release it."""
    from semsettle.operations import release as releasing

    say(f"Entry {releasing.reject(open_workspace(), number, why).id}: draft {number} is rejected.")
