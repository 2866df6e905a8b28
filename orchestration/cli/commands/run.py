"""The command that runs a stage, or all that is due."""

from datetime import date

import click

from orchestration.cli.options import open_workspace, words, workspace_option
from orchestration.cli.terminal import print_rows, progress, say
from semsettle import calendar
from semsettle.calendar import parse_day


@click.command()
@click.argument("stage_name", metavar="[STAGE", required=False)
@click.argument("periods", metavar="PERIOD[..PERIOD]]", required=False)
@click.option("--due", is_flag=True, help="Run all that is due and has its inputs, and list what waits.")
@click.option("--type", "run_type", metavar="TYPE", help="indicative, initial or adhoc. For charges, also M+4 or M+13.")
@click.option("--date", "run_date", type=parse_day, metavar="DATE", help="The run's date, in place of its default.")
@click.option("--waive", multiple=True, metavar="CHECK", help="Go on past this check. Needs --why.")
@click.option("--why", type=words, metavar="TEXT", help="The reason for a waiver, for the journal.")
@workspace_option
def run(
    stage_name: str | None,
    periods: str | None,
    due: bool,
    run_type: str | None,
    run_date: date | None,
    waive: tuple[str, ...],
    why: str | None,
) -> None:
    """Run a stage for a period or a range, and seal the results.

    Years are written 2023/24 and months 2023-10. A period whose inputs and rules are as in its last
    run gets no new one.

    With --due, the calendar chooses the runs. The exit status is 1 if one fails, and 0 if some only wait.
    """
    if due and (stage_name or run_type or run_date or waive or why):
        raise click.UsageError("--due takes no stage, period, type, date or waiver. The calendar chooses them.")
    if due:
        _run_due()
        return
    if not (stage_name and periods):
        raise click.UsageError("Name a stage and a period, such as `charges 2023-10`, or give --due.")
    if bool(waive) != bool(why):
        raise click.UsageError("--waive and --why go together.")
    from assets.runner.planning import Request
    from orchestration.describe import describe_outcome

    workspace = open_workspace()
    stage = workspace.catalog.stage(stage_name)
    run_type = next((known for known in stage.types if known.lower() == str(run_type).lower()), run_type)
    request = Request(stage, stage.periods(periods), run_type, run_date, dict.fromkeys(waive, why or ""))
    with progress() as step:
        step(f"{stage.name} {periods}: starting")
        from orchestration.launch import launch

        launch(workspace, request, step, lambda outcome: say(describe_outcome(workspace, outcome)))


def _run_due() -> None:
    from assets.runner.due import catch_up
    from assets.runner.planning import Request
    from orchestration.describe import describe_outcome
    from semsettle.errors import counted
    from semsettle.operations.alerts import notify
    from semsettle.operations.due import agenda
    from semsettle.operations.status import READER_COLUMNS, collapsed, standing_of

    workspace, today = open_workspace(), calendar.today()
    before = len(workspace.snapshot().runs)

    def make(request: Request) -> None:
        with progress() as step:
            from orchestration.launch import launch

            launch(workspace, request, step, lambda outcome: say(describe_outcome(workspace, outcome)), if_due=True)

    catch_up(workspace, today, make)
    snapshot = workspace.snapshot()
    tasks = agenda(snapshot, today)
    for reason in (task.failure.reason for task in tasks if task.failure):
        say(reason)
    rows = [standing_of(task) for task in tasks]
    left = f"Still to be made: {len(rows):,}." if rows else "Nothing is due."
    say(f"{counted(len(snapshot.runs) - before, 'run')} made. {left}")
    if rows:
        print_rows(READER_COLUMNS, collapsed(rows), "table")
    if warning := notify(workspace, today):
        say(warning)
    if any(row.state == "failed" for row in rows):
        raise click.exceptions.Exit(1)
