"""The command that opens Dagster's web interface."""

import signal
from contextlib import ExitStack, suppress

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import progress, say


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), default=3000, show_default=True)
@click.option("--unattended", is_flag=True, help="Turn the schedules on: runs are made, and invoices issued, when due.")
@workspace_option
def ui(port: int, unattended: bool) -> None:
    """Start Dagster's web server and daemon on loopback. Stop them with Ctrl-C."""
    from orchestration.deployment.servers import HOST, log_file, serving

    workspace = open_workspace()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        with progress() as step:
            step("Starting Dagster")
            wait = stack.enter_context(serving(workspace, port, unattended=unattended))
        say(f"Dagster is at http://{HOST}:{port}/asset-groups. Stop it with Ctrl-C. Its log is {log_file(workspace)}.")
        say(f"Files dropped in {workspace.root / 'inbox'} are loaded and drafted.")
        if unattended:
            say("The schedules are on: runs are made, and invoices issued, as they fall due.")
        else:
            say("No schedule runs unless it was switched on in Dagster. --unattended turns them all on.")
        while True:
            wait()
