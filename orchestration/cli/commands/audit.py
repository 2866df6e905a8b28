"""Commands that show how a figure was made, and why it moved."""

import json
from dataclasses import asdict
from pathlib import Path

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.sources import opened_source, pack_option
from orchestration.cli.terminal import harmless, print_rows, print_text, say
from semsettle.printing import text_of

_ROWS_IN_A_TABLE = 20


@click.command()
@click.argument("words", metavar="INVOICE | TABLE [PERIOD] [COLUMN=VALUE]...", nargs=-1, required=True)
@click.option("--run", "run_id", type=int, metavar="N", help="As run N sealed it or read it.")
@click.option("--full", is_flag=True, help="Follow every upstream run, however many.")
@click.option("--sql", "all_code", is_flag=True, help="Print the code of every model and macro.")
@pack_option
@click.option("--format", "form", type=click.Choice(["table", "text", "json"]), default="text", help="How to print.")
@workspace_option
def explain(
    words: tuple[str, ...], run_id: int | None, full: bool, all_code: bool, file: Path | None, form: str
) -> None:
    """Show how a figure was made, down to the lines of the files.

    \b
      semsettle explain FASS-0000012
      semsettle explain charge_rate 2023/24
      semsettle explain unit_charges month=2023-10 unit_id=SU_400101
    """
    from semsettle.audit.explain import explain as explain_rows
    from semsettle.audit.formatting import explanation_text

    with opened_source(file) as source:
        found = explain_rows(source.snapshot, words, run_id, full=full)
    if form == "json":
        print_text(json.dumps(asdict(found), default=text_of, indent=2))
    else:
        print_text(harmless(explanation_text(found, all_code=all_code)))


@click.command()
@click.argument("first", metavar="[EARLIER]")
@click.argument("second", metavar="RUN", required=False)
@format_option
@workspace_option
def diff(first: str, second: str | None, form: str) -> None:
    """Show what moved between two runs, and which inputs changed.

    One run alone is compared with the run that it superseded.
    """
    from orchestration.describe import describe_run
    from semsettle.audit.address import find_run
    from semsettle.audit.diff import Line, diff_runs, previous_run

    snapshot = open_workspace().snapshot()
    after = find_run(snapshot, second or first)
    before = find_run(snapshot, first) if second else previous_run(snapshot, after)
    notes: list[str] = []
    lines = diff_runs(snapshot, before, after, notes.append, _ROWS_IN_A_TABLE if form == "table" else None)
    say(f"Before: run {before.id}, {describe_run(before)}\nAfter:  run {after.id}, {describe_run(after)}")
    if form != "table":
        print_rows(Line._fields, lines, form)
    elif listed := list(lines):
        print_rows(Line._fields, listed, form)
    for note in notes:
        say(note)
