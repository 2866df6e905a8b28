"""Commands that print tables."""

from pathlib import Path

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.sources import head_option, opened_source, pack_option
from orchestration.cli.terminal import print_result, print_rows
from semsettle.calendar import parse_span


@click.command()
@click.argument("table", required=False)
@click.option("--period", metavar="PERIOD", help="Only this month, year or range.")
@click.option("--run", "run_id", type=int, metavar="N", help="As run N sealed it or read it.")
@head_option
@pack_option
@format_option
@workspace_option
def show(
    table: str | None, period: str | None, run_id: int | None, head: str | None, file: Path | None, form: str
) -> None:
    """Print a dataset or result table as now in force. With no TABLE, list them."""
    from semsettle.workspace.query import reading, show_sql, table_list
    from semsettle.workspace.streaming import executed, spilling

    with opened_source(file, head) as (snapshot, _), reading() as connection:
        if table is None:
            print_rows(("table", "kind", "about"), table_list(snapshot), form)
            return
        run = None if run_id is None else snapshot.run(run_id)
        query = show_sql(snapshot, table, parse_span(period) if period else None, run)
        print_result(executed(spilling(connection), query), form)


@click.command()
@click.argument("query")
@head_option
@pack_option
@format_option
@workspace_option
def sql(query: str, head: str | None, file: Path | None, form: str) -> None:
    """Run a read-only SQL query over the tables in force."""
    from semsettle.workspace.query import reading, run_query

    with opened_source(file, head) as (snapshot, _), reading() as connection:
        print_result(run_query(snapshot, connection, query), form)


@click.command()
@format_option
@workspace_option
def log(form: str) -> None:
    """Print the journal, oldest entry first."""
    from orchestration.describe import describe_entry

    snapshot = open_workspace().snapshot()
    length = 12 if form == "table" else None
    rows = [(e.id, e.at, e.who, e.kind, e.hash[:length], describe_entry(e)) for e in snapshot.entries]
    print_rows(("id", "at", "who", "kind", "hash", "what"), rows, form)
