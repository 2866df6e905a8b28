"""The command that writes the documents and the report."""

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import print_text, progress


@click.command()
@workspace_option
def report() -> None:
    """Write any missing documents, and a report that opens offline.

    Prints the path of its first page, documents/index.html.
    """
    from assets.report import write_report

    workspace = open_workspace()
    with progress() as step:
        index = write_report(workspace, step)
    print_text(index)
