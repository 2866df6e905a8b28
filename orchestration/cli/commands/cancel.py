"""The command that reverses a document."""

import click

from orchestration.cli.options import open_workspace, words, workspace_option
from orchestration.cli.terminal import progress, say


@click.command()
@click.argument("document")
@click.option("--why", required=True, type=words, metavar="TEXT", help="The reason. The participant is shown it.")
@workspace_option
def cancel(document: str, why: str) -> None:
    """Issue the exact reverse of an invoice or a credit note, dated today.

    The month is then stale, and its next run bills afresh.
    """
    from assets.runner.running import Outcome
    from orchestration.cancelling import cancellation_of, describe_cancellation
    from orchestration.describe import describe_draft

    workspace = open_workspace()
    request = cancellation_of(workspace.snapshot(), document, why)

    def report(outcome: Outcome) -> None:
        run = outcome.run
        say(describe_draft(run.entry) if run.is_prepared else describe_cancellation(workspace.snapshot(), run))

    with progress() as step:
        step(f"Cancelling {document}")
        from orchestration.launch import launch

        launch(workspace, request, step, report)
