"""The command that says where the work stands."""

from datetime import date

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.terminal import print_rows, say
from semsettle import calendar
from semsettle.errors import counted


@click.command()
@click.option(
    "--check", is_flag=True, help="Exit with status 1 on a late input, a held or failed run, or a refused file."
)
@click.option("--dismiss", is_flag=True, help="Forget the failures so far, such as that of a run asked for in error.")
@click.option("--date", "on", type=calendar.parse_day, metavar="DATE", help="Judge what is due by this day, not today.")
@format_option
@workspace_option
def status(check: bool, dismiss: bool, on: date | None, form: str) -> None:
    """Show what is settled, stale, held, due, late or failed, and what was sealed under rules that have changed."""
    from assets.runner.rule_changes import changed_since
    from orchestration.describe import describe_draft
    from semsettle.operations.failures import clear, failures
    from semsettle.operations.inbox import refused_files
    from semsettle.operations.status import NEEDS_ATTENTION, READER_COLUMNS, Standing, collapsed, standings
    from semsettle.workspace.drafts import waiting_drafts

    workspace, today = open_workspace(), calendar.today()
    snapshot = workspace.snapshot()
    for failure in failures(snapshot) if dismiss else ():
        clear(workspace.root, failure.stage, failure.period, failure.run_type)
    rows = standings(snapshot, on or today, changed_since)
    if form == "table":
        print_rows(READER_COLUMNS, collapsed(rows), form)
    else:
        print_rows(Standing._fields, rows, form)
    if older := [row for row in rows if row.changed_rules]:
        say(
            f"The rules have changed for {counted(len(older), 'period')}. Sealed figures stand until a period is run "
            f"again. To see what would move: semsettle replay {older[0].run_id}"
        )
    if not rows:
        say("Nothing has been run and nothing is due. Next: `semsettle load` your files, then `semsettle run`.")
    for draft in waiting_drafts(snapshot):
        if draft.id not in snapshot.runs:
            say(describe_draft(draft))
    refused = refused_files(workspace.root)
    for file in refused:
        say(f"{file} was refused, for the reason in the file beside it. Correct it and drop it in again, or remove it.")
    if check:
        from semsettle.operations.alerts import notify

        if warning := notify(workspace, today):
            say(warning)
        if refused or any(row.state in NEEDS_ATTENTION for row in rows):
            raise click.exceptions.Exit(1)
