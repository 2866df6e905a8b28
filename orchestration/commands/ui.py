"""The command that opens Dagster's web interface."""

import click

from orchestration.options import open_workspace, workspace_option


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), default=3000, show_default=True)
@click.option("--unattended", is_flag=True, help="Turn the schedules on: runs are made, and invoices issued, when due.")
@workspace_option
def ui(port: int, unattended: bool) -> None:
    """Start Dagster's web server and daemon on loopback. Stop them with Ctrl-C."""
    from orchestration.servers import serve

    serve(open_workspace(), port, unattended=unattended)
