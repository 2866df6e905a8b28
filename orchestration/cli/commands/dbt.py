"""The command that runs dbt itself on a stage's sources."""

from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import say
from semsettle.calendar import parse_day
from semsettle.errors import Refusal

if TYPE_CHECKING:
    from semsettle.journal.records import Plan, Run
    from semsettle.workspace.snapshot import Snapshot

_READ_MODELS = {"generate", "show", "test"}


@click.command()
@click.argument("stage_name", metavar="STAGE")
@click.argument("period_text", metavar="PERIOD")
@click.argument("arguments", metavar="-- ARGS...", nargs=-1, required=True)
@click.option("--next", "is_next", is_flag=True, help="Use what a new run would pin, not what the run in force did.")
@click.option("--type", "run_type", metavar="TYPE", help="The type of that new run. Implies --next.")
@click.option("--date", "run_date", type=parse_day, metavar="DATE", help="The date of that new run. Implies --next.")
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), help="Where to work, if not WORKSPACE/dbt.")
@workspace_option
def dbt(
    stage_name: str,
    period_text: str,
    arguments: tuple[str, ...],
    is_next: bool,
    run_type: str | None,
    run_date: date | None,
    out: Path | None,
) -> None:
    """Run dbt on a stage's pinned sources, in a database that you can open afterwards. Nothing is sealed.

    \b
      semsettle dbt charges 2023-10 -- build
      semsettle dbt charges 2023-10 -- show --select unit_charges

    The sources are those of the period's run in force, or else those that a new run would pin. The output
    and the exit status are dbt's.
    """
    from assets.runner.planning import Request, make_plan
    from assets.runner.sandbox import open_sandbox

    if {"--version", "-V", "-v"} & set(arguments):
        raise Refusal("dbt would ask the internet for its latest version. `pip show dbt-core` gives this one.")
    workspace = open_workspace()
    snapshot, stage = workspace.snapshot(), workspace.catalog.stage(stage_name)
    period, *others = stage.periods(period_text)
    if others:
        raise Refusal(f"dbt takes one period of {stage.name} at a time, such as {period}.")
    if not (is_next or run_type or run_date) and (run := snapshot.latest(stage.name, period)):
        plan, pinned = _as_sealed(snapshot, run)
    else:
        plan = make_plan(snapshot, Request(stage, [period], stage.type_named(run_type), run_date), period)
        pinned = "that a new run would pin"
    sandbox = open_sandbox(snapshot, plan, out or workspace.root / "dbt")
    say(f"{stage.name} {period}, on the sources {pinned}. Nothing is sealed.\nThe database is {sandbox.database}")
    if _READ_MODELS & set(arguments) and "--help" not in arguments and not sandbox.is_built():
        say("Building the models first.")
        sandbox.build_quietly()
    raise click.exceptions.Exit(sandbox.dbt(arguments))


def _as_sealed(snapshot: "Snapshot", run: "Run") -> tuple["Plan", str]:
    from assets.runner.replay.plans import plan_of, with_newer_terms
    from assets.runner.rule_changes import changed_since
    from semsettle.workspace.pins import is_stale

    plan, pinned = plan_of(snapshot, run), f"that run {run.id} pinned"
    if is_stale(snapshot, run):
        pinned += ", which have since changed (see --next)"
    if changed_since(snapshot.files, run):
        return with_newer_terms(snapshot, run, plan), f"{pinned}, under other rules than its own"
    return plan, pinned
