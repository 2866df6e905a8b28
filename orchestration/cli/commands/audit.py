"""Commands that show how a figure was made, and prove that it has not changed."""

import json
import shlex
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.terminal import harmless, print_rows, progress, say
from semsettle.errors import Refusal, counted, listing
from semsettle.printing import text_of

if TYPE_CHECKING:
    from assets.runner.replay.rebuilding import Replayed
    from semsettle.audit.unpack import Pack

_ROWS_IN_A_TABLE = 20


def _head(text: str) -> str:
    from semsettle.audit.verify import journal_head

    return journal_head(text)


@contextmanager
def _opened(file: Path) -> Iterator["Pack"]:
    from assets.catalog import catalog
    from semsettle.audit.unpack import open_pack

    with open_pack(file, catalog()) as opened:
        yield opened


@click.command()
@click.argument("words", metavar="INVOICE | TABLE [PERIOD] [COLUMN=VALUE]...", nargs=-1, required=True)
@click.option("--run", "run_id", type=int, metavar="N", help="As run N sealed it or read it.")
@click.option("--full", is_flag=True, help="Follow every upstream run, however many.")
@click.option("--sql", "all_code", is_flag=True, help="Print the code of every model and macro.")
@click.option("--pack", "file", type=click.Path(path_type=Path), metavar="ZIP", help="Read a pack, not a workspace.")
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

    if file:
        with _opened(file) as opened:
            found = explain_rows(opened.verified(), words, run_id, full=full)
    else:
        found = explain_rows(open_workspace().snapshot(), words, run_id, full=full)
    if form == "json":
        print(json.dumps(asdict(found), default=text_of, indent=2))
    else:
        click.echo(harmless(explanation_text(found, all_code=all_code)))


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
    found = diff_runs(snapshot, before, after, _ROWS_IN_A_TABLE if form == "table" else None)
    say(f"Before: run {before.id}, {describe_run(before)}\nAfter:  run {after.id}, {describe_run(after)}")
    if found.lines or form != "table":
        print_rows(Line._fields, found.lines, form)
    for table, rows in found.left_out.items():
        say(f"{counted(rows, 'more row')} of {table} moved. Use --format csv for all of them.")
    if not any(line.part == "result" for line in found.lines):
        say("No result moved.")


@click.command()
@click.argument("file", metavar="[PACK]", required=False, type=click.Path(path_type=Path))
@click.option("--head", type=_head, metavar="HASH", help="A journal head noted earlier, as on an invoice.")
@format_option
@workspace_option
def verify(file: Path | None, head: str | None, form: str) -> None:
    """Check the journal and every stored file, of the workspace or of a pack."""
    from semsettle.audit.verify import Fault, verify_workspace

    if file:
        with _opened(file) as opened:
            found = opened.verify(head)
    else:
        found = verify_workspace(open_workspace(), head)
    if found.faults or form != "table":
        print_rows(Fault._fields, found.faults, form)
    if found.faults:
        remedy = "Ask its sender for a new pack." if file else "Restore what is named from a backup."
        raise Refusal(f"Verification failed with {counted(len(found.faults), 'fault')}. {remedy}")
    last = found.entries[-1]
    say(f"Verified the journal up to entry {last.id}, and {counted(found.files, 'file')}. All is intact.")
    if found.noted:
        say(f"The head that you gave is entry {found.noted.id}. It vouches for that entry and all before it.")
    if file and (not found.noted or found.noted.id < opened.run_id):
        say(f"Anyone can make a pack that agrees with itself. Give --head from run {opened.run_id} or later.")
    if form == "table":
        print(f"Journal head: {last.hash}")


@click.command()
@click.argument("target", metavar="[RUN | PACK]", required=False)
@click.option("--all", "every", is_flag=True, help="Every run of the workspace or the pack.")
@click.option("--from-originals", is_flag=True, help="Read the inputs again from the files as they were loaded.")
@format_option
@workspace_option
def replay(target: str | None, every: bool, from_originals: bool, form: str) -> None:
    """Compute sealed runs again from their own inputs, and compare every row."""
    from semsettle.audit.address import find_run

    is_pack = target is not None and not target.isdigit() and (Path(target).is_file() or target.endswith(".zip"))
    if not is_pack and every == bool(target):
        raise click.UsageError("Name one run or a pack, or give --all.")
    with ExitStack() as stack, progress() as step:
        if is_pack:
            opened = stack.enter_context(_opened(Path(str(target))))
            snapshot, target = opened.verified(), str(opened.run_id)
        else:
            snapshot = open_workspace().snapshot()
        runs = list(snapshot.runs.values()) if every else [find_run(snapshot, str(target))]
        step(f"Replaying {counted(len(runs), 'run')}")
        from assets.runner.replay.rebuilding import replay as replay_runs

        found = replay_runs(snapshot, runs, step, from_originals=from_originals)
    rows = [
        (
            *(one.run.id, one.run.stage, str(one.run.period), one.run.run_type, one.result),
            *(
                sum(table.rows for table in one.run.tables.values()),
                sum(changes.count for changes in one.diffs.values()),
            ),
            ", ".join(one.changed_rules),
        )
        for one in found
    ]
    print_rows(("run_id", "stage", "period", "run_type", "result", "rows", "differing", "changed_rules"), rows, form)
    if changed := [one for one in found if one.changed_rules]:
        versions = ", ".join(sorted({one.run.version for one in changed}))
        say(f"The installed rules differ from those that sealed {counted(len(changed), 'run')} (semsettle {versions}).")
    if wrong := [one for one in found if one.result != "same"]:
        details = "\n".join(map(_describe_replay, wrong))
        raise Refusal(f"{details}\n{len(wrong):,} of {counted(len(found), 'run')} did not replay as sealed.")
    say(f"Replayed {counted(len(found), 'run')}. Every row is as it was sealed.")


def _describe_replay(replayed: "Replayed") -> str:
    from semsettle.audit.address import key_text

    run = replayed.run
    lines = [f"Run {run.id} ({run.stage} {run.period}) {replayed.result}. {replayed.failure or ''}".strip()]
    for table, changes in replayed.diffs.items():
        rows = []
        for changed in changes.rows:
            moved = [
                f"{column} sealed {text_of(old)}, replayed {text_of(new)}" for column, old, new, _ in changed.values()
            ]
            side = "only in the sealed run" if changed.before else "only in the replay"
            rows.append(
                f"{table} {key_text(changed.key)}: {'; '.join(moved) if changed.before and changed.after else side}"
            )
        lines.append(listing(rows, changes.count))
    return "\n".join(lines)


@click.command()
@click.argument("run_name", metavar="RUN")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), metavar="ZIP", help="By default run-N.zip.")
@workspace_option
def pack(run_name: str, out: Path | None) -> None:
    """Write a run and all that it rests on to one zip, which can be checked anywhere."""
    from semsettle.audit.address import find_run
    from semsettle.audit.pack import write_pack

    snapshot = open_workspace().snapshot()
    run = find_run(snapshot, run_name)
    out = out or Path(f"run-{run.id}.zip")
    packed = write_pack(snapshot, run, out)
    datasets = sorted({dataset for load in packed.loads for dataset in load.datasets})
    say(
        f"Packed {counted(len(packed.runs), 'run')} and {counted(len(packed.loads), 'load')}. The loaded files are "
        f"whole, with every participant's rows of: {', '.join(datasets)}.\n"
        f"To check it: semsettle verify {shlex.quote(str(out))} --head {run.entry.hash}"
    )
    print(out)
