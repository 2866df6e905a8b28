"""The command that runs a stage, or all that is due."""

from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

import click

from orchestration.cli.options import open_workspace, words, workspace_option
from orchestration.cli.terminal import agrees, is_attended, print_rows, progress, say
from semsettle import calendar
from semsettle.calendar import parse_day
from semsettle.errors import Refusal, counted

if TYPE_CHECKING:
    from assets.runner.planning import Request
    from assets.runner.running import Outcome
    from semsettle.workspace.folder import Workspace


@click.command()
@click.argument("stage_name", metavar="[STAGE", required=False)
@click.argument("periods", metavar="PERIOD[..PERIOD]]", required=False)
@click.option("--due", is_flag=True, help="Run all that is due and has its inputs, and list what waits.")
@click.option("--type", "run_type", metavar="TYPE", help="indicative, initial or adhoc. For charges, also M+4 or M+13.")
@click.option("--date", "run_date", type=parse_day, metavar="DATE", help="The run's date, in place of its default.")
@click.option("--waive", multiple=True, metavar="CHECK", help="Go on past this check. Needs --why.")
@click.option("--why", type=words, metavar="TEXT", help="The reason for a waiver, for the journal.")
@click.option(
    "--unusual",
    type=click.Choice(["ask", "hold", "issue"]),
    help="What to do with an unusual result. By default, ask at a terminal, and elsewhere warn and issue.",
)
@workspace_option
def run(
    stage_name: str | None,
    periods: str | None,
    due: bool,
    run_type: str | None,
    run_date: date | None,
    waive: tuple[str, ...],
    why: str | None,
    unusual: str | None,
) -> None:
    """Run a stage for a period or a range, and seal the results.

    Years are written 2023/24 and months 2023-10. A period whose inputs, rules, type and date are as in
    its last run gets no new one.

    With --due, the calendar chooses the runs, and holds those that are unusual. The exit status is 1 if one
    fails, and 0 if some only wait or are held.
    """
    if due and (stage_name or run_type or run_date or waive or why or unusual):
        raise click.UsageError("--due takes no stage, period, or other option. The calendar chooses them.")
    if due:
        _run_due()
        return
    if not (stage_name and periods):
        raise click.UsageError("Name a stage and a period, such as `charges 2023-10`, or give --due.")
    if bool(waive) != bool(why):
        raise click.UsageError("--waive and --why go together.")
    from assets.runner.planning import Request

    workspace = open_workspace()
    stage = workspace.catalog.stage(stage_name)
    request = Request(
        stage, stage.periods(periods), stage.type_named(run_type), run_date, dict.fromkeys(waive, why or "")
    )
    snapshot = workspace.snapshot()
    workspace.require_key(snapshot)
    # Under two-person control every run is held, and whoever releases it is the one who is asked.
    _run(workspace, request, "hold" if snapshot.control.since else unusual or ("ask" if is_attended() else "issue"))


def _run(workspace: "Workspace", request: "Request", unusual: str) -> None:
    """To ask, the run is held and then released, so the journal shows what the person saw."""
    from assets.runner.attempts import Mode
    from orchestration.cli.drafts import describe_release
    from orchestration.describe import describe_outcome, describe_result
    from semsettle.operations.release import release

    outcomes: list[Outcome] = []

    def report(outcome: "Outcome") -> None:
        outcomes.append(outcome)
        if not (unusual == "ask" and outcome.run.is_prepared):
            say(describe_outcome(workspace, outcome))

    with progress() as step:
        step(f"{request.stage.name}: starting")
        from orchestration.launch import launch

        launch(workspace, request, step, report, Mode.ISSUE if unusual == "issue" else Mode.HOLD)
    declined = []
    for draft in (outcome.run for outcome in outcomes if unusual == "ask" and outcome.run.is_prepared):
        say(describe_result(workspace.snapshot(), draft))
        if agrees(f"{draft.stage} {draft.period} is unusual. Issue it all the same?"):
            say(describe_release(workspace, release(workspace, draft.entry)))
        else:
            declined.append(
                f"Draft {draft.id} is held. Correct its inputs and run it again, or: semsettle release {draft.id}"
            )
    if declined:
        raise Refusal("\n".join(declined))
    left = [period for period in request.periods if period not in {outcome.run.period for outcome in outcomes}]
    if left and unusual == "ask":
        _run(workspace, replace(request, periods=left), unusual)
    elif left:
        say(f"The periods from {left[0]} build on that draft. Run them once it is released.")


def _run_due() -> None:
    from assets.runner.attempts import Mode
    from assets.runner.due import catch_up
    from orchestration.describe import describe_outcome
    from semsettle.operations.alerts import notify
    from semsettle.operations.due import agenda
    from semsettle.operations.status import READER_COLUMNS, collapsed, standing_of

    workspace, today = replace(open_workspace(), is_machine=True), calendar.today()
    before = workspace.snapshot()
    workspace.require_key(before)

    def make(request: "Request") -> None:
        with progress() as step:
            from orchestration.launch import launch

            launch(workspace, request, step, lambda outcome: say(describe_outcome(workspace, outcome)), Mode.DUE)

    catch_up(workspace, today, make)
    snapshot = workspace.snapshot()
    tasks = agenda(snapshot, today)
    for reason in (task.failure.reason for task in tasks if task.failure):
        say(reason)
    rows = [standing_of(snapshot, task) for task in tasks]
    left = f"Still to be made: {len(rows):,}." if rows else "Nothing is due."
    made = [run for run in snapshot.runs.values() if run.id not in before.runs and not run.is_prepared]
    say(f"{counted(len(made), 'run')} made. {left}")
    if rows:
        print_rows(READER_COLUMNS, collapsed(rows), "table")
    if warning := notify(workspace, today):
        say(warning)
    if any(row.state == "failed" for row in rows):
        raise click.exceptions.Exit(1)
