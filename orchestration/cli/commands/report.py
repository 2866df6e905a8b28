"""The command that writes the documents and the report."""

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import print_text, progress, say
from semsettle.errors import counted, listing


@click.command()
@workspace_option
def report() -> None:
    """Write any missing documents, and a report that opens offline.

    A document that `verify` would name is first moved to documents/set-aside/.
    Prints the path of its first page, documents/index.html.
    """
    from assets.accounts.documents.missing import missing_details
    from assets.report import write_report

    workspace = open_workspace()
    with progress() as step:
        index = write_report(workspace, step, say)
    if gaps := missing_details(workspace.snapshot()):
        lines = [
            f"{g.participant_id} had no {g.columns}: {counted(g.documents, 'document')}, the latest {g.latest}"
            for g in gaps
        ]
        say(f"Some documents have no e-invoice, for want of details in participants:\n{listing(lines)}")
    print_text(index)
