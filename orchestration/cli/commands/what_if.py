"""The command that runs a stage under other assumptions."""

from contextlib import ExitStack
from datetime import date
from pathlib import Path

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.terminal import print_result, print_rows, progress, say
from semsettle.calendar import parse_day
from semsettle.errors import unknown

_ROWS_IN_A_TABLE = 10


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise ValueError(f"'{text}' is not a setting such as fass_rate_decimals=4.")
    return name.strip(), value.strip()


@click.command("what-if")
@click.argument("stage_name", metavar="STAGE")
@click.argument("periods", metavar="PERIOD[..PERIOD]")
@click.option("--set", "values", multiple=True, type=_assignment, metavar="NAME=VALUE", help="A parameter's value.")
@click.option("--load", "paths", multiple=True, type=click.Path(path_type=Path), help="Suppose this loaded.")
@click.option("--type", "run_type", metavar="TYPE", help="The type of run, if not as sealed.")
@click.option("--date", "run_date", type=parse_day, metavar="DATE", help="The run's date, if not as sealed.")
@click.option("--waive", multiple=True, metavar="CHECK", help="Go on past this check.")
@click.option("--show", "table", metavar="TABLE", help="Print this result in full, and not the comparison.")
@format_option
@workspace_option
def what_if(
    stage_name: str,
    periods: str,
    values: tuple[tuple[str, str], ...],
    paths: tuple[Path, ...],
    run_type: str | None,
    run_date: date | None,
    waive: tuple[str, ...],
    table: str | None,
    form: str,
) -> None:
    """Run a stage under other parameters or files, beside the sealed result. Nothing is sealed."""
    from assets.runner.planning import Request
    from semsettle.journal.records import Pin
    from semsettle.sqltext import names
    from semsettle.workspace.query import reading
    from semsettle.workspace.streaming import executed, spilling

    real = open_workspace().snapshot()
    stage = real.catalog.stage(stage_name)
    tables = {result.name: result for result in real.catalog.tables_of(stage.name)}
    if table and table not in tables:
        raise unknown(f"{stage.name} result", table, tables)
    request = Request(
        stage, stage.periods(periods), stage.type_named(run_type), run_date, dict.fromkeys(waive, "what-if")
    )
    with ExitStack() as stack:
        with progress() as step:
            step(f"{stage.name} {periods}: starting")
            from assets.runner import what_if as supposing

            trial = stack.enter_context(supposing.what_if(real, request, dict(values), paths, step))
        if table:
            span = request.periods[0].span.joined(request.periods[-1].span)
            rows = trial.snapshot.sql(table, Pin(span, tuple(run.id for run in trial.runs)))
            query = f"select {names(tables[table].types)} from ({rows}) order by {names(tables[table].key)}"
            print_result(executed(spilling(stack.enter_context(reading())), query), form)
        else:
            lines = supposing.side_by_side(real, trial, _ROWS_IN_A_TABLE if form == "table" else None)
            print_rows(supposing.Line._fields, lines, form)
        say("\n".join([*trial.notes, "Nothing was sealed."]))
