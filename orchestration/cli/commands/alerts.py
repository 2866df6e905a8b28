"""The command that tries the channels for alerts."""

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import say
from semsettle.errors import Refusal


@click.command("test-alert")
@workspace_option
def test_alert() -> None:
    """Send a test to each channel that is set for alerts: Slack, Teams, e-mail or a webhook."""
    from semsettle.operations.alert_channels import VARIABLES
    from semsettle.operations.alerts import send_test

    if not (causes := send_test(open_workspace())):
        raise Refusal(f"No channel is set, so nothing was sent. Alerts are set by {', '.join(VARIABLES)}.")
    for channel, cause in causes.items():
        say(f"Not sent to {channel.name}: {cause}. Check {channel.setting}." if cause else f"Sent to {channel.name}.")
    if None in causes.values():
        say("Look for it there: a service can accept a message and then drop it.")
    if any(causes.values()):
        raise click.exceptions.Exit(1)
