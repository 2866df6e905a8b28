"""Commands that show how a figure was made, and prove that it has not changed."""

import json
import shlex
from contextlib import ExitStack
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from orchestration.cli.options import format_option, head, open_workspace, opened_pack, workspace_option
from orchestration.cli.sources import opened_source, pack_option
from orchestration.cli.terminal import harmless, print_rows, print_text, say
from semsettle.errors import Refusal, counted, listing
from semsettle.printing import text_of

if TYPE_CHECKING:
    from semsettle.audit.unpack import Pack
    from semsettle.audit.verify import Verification
    from semsettle.workspace.snapshot import Snapshot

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
@click.option("--head", type=head, metavar="HASH", help="A journal head noted earlier, as on an invoice.")
@click.option(
    "--keys",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Your own list of the signers' keys, in OpenSSH's allowed-signers format.",
)
@click.option(
    "--against",
    type=click.Path(exists=True, path_type=Path),
    metavar="ZIP|DIR",
    help="Confirm one participant's pack by the run's full pack or its workspace.",
)
@format_option
@workspace_option
def verify(file: Path | None, head: str | None, keys: Path | None, against: Path | None, form: str) -> None:
    """Check the journal, its signatures, every stored file and the documents, of the workspace or of a pack."""
    from assets.documents import planned
    from semsettle.audit.fault import Fault
    from semsettle.audit.verify import verify_workspace
    from semsettle.documents.upkeep import REMEDY, Verified, verify_documents
    from semsettle.journal.control import CONTROL
    from semsettle.journal.entries import clock_warnings

    documents = Verified()
    if against and not file:
        raise click.UsageError("--against goes with one participant's pack.")
    if file:
        with opened_pack(file) as opened:
            found = _confirm(opened, against, head, keys) if against else opened.verify(head, keys)
    else:
        found = verify_workspace(workspace := open_workspace(), head, keys)
        documents = verify_documents(workspace, planned, found.faults)
    faults = [*found.faults, *documents.faults]
    if faults or form != "table":
        print_rows(Fault._fields, faults, form)
    for note in (*documents.notes, *clock_warnings(found.entries)):
        say(note)
    if faults:
        remedy = "Ask its sender for a new pack." if file else "Restore what is named from a backup."
        remedy = remedy if found.faults else REMEDY
        raise Refusal(f"Verification failed with {counted(len(faults), 'fault')}. {remedy}")
    if file and opened.participant and not against:
        say(f"Verified {counted(found.files, 'file')}. The pack agrees with itself.\n{opened.caution}")
        return
    last = found.entries[-1]
    say(f"Verified the journal up to entry {last.id}, and {counted(found.files, 'file')}. All is intact.")
    if since := next((entry.id for entry in found.entries if entry.kind == CONTROL), None):
        whose = (
            f"the keys in {keys}" if keys else "the keys that the journal itself enrols. To use your own, give --keys"
        )
        say(f"Two-person control has held since entry {since}, by {whose}.")
    if found.noted:
        say(f"The head that you gave is entry {found.noted.id}. It vouches for that entry and all before it.")
    if against:
        say(f"{file} is {opened.participant}'s part of run {opened.run_id} in {against}, row for row.")
    if file and not keys and not (against and against.is_dir()) and (not found.noted or found.noted.id < opened.run_id):
        say(f"Anyone can make a pack that agrees with itself. Give --head from run {opened.run_id} or later.")
    if form == "table":
        print_text(f"Journal head: {last.hash}")


def _confirm(part: "Pack", against: Path, head: str | None, keys: Path | None) -> "Verification":
    """Verify a workspace or a full pack, and then compare one participant's pack with it."""
    from semsettle.audit.verify import verify_workspace
    from semsettle.workspace.folder import Workspace

    if not part.participant:
        raise Refusal(f"{part.name} is a full pack, which is verified by itself. Leave out --against.")
    with ExitStack() as stack:
        if against.is_dir():
            workspace = Workspace.open(against, part.snapshot.catalog)
            found = verify_workspace(workspace, head, keys)
            whole = replace(part.snapshot, files=workspace.files, entries=found.entries)
        elif (full := stack.enter_context(opened_pack(against))).participant:
            raise Refusal(f"{against} is also one participant's pack. Give --against a full pack or a workspace.")
        else:
            found, whole = full.verify(head, keys), full.snapshot
        if found.faults:
            lines = listing([f"{fault.item}: {fault.problem}" for fault in found.faults])
            raise Refusal(f"{against} does not verify, so it confirms nothing:\n{lines}\nGet another copy of it.")
        return replace(found, faults=part.unlike(whole))


@click.command()
@click.argument("run_name", metavar="RUN")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), metavar="ZIP", help="By default run-N.zip.")
@click.option("--participant", metavar="ID", help="Only what this participant may see.")
@click.option("--without-tariff", is_flag=True, help="Leave out the tariff run behind the rate, and all behind that.")
@workspace_option
def pack(run_name: str, out: Path | None, participant: str | None, without_tariff: bool) -> None:
    """Write a run and all that it rests on to one zip, which can be checked anywhere.

    It holds every participant's data, unless --participant is given.
    """
    from semsettle.audit.address import find_run
    from semsettle.audit.pack import write_pack, write_participants_pack
    from semsettle.documents.storage import safe_name

    snapshot = open_workspace().snapshot()
    run = find_run(snapshot, run_name)
    if participant is not None:
        participant = participant.strip().upper()
        if not run_name.isdigit():
            _require_addressee(snapshot, run_name, participant)
        out = out or Path(f"run-{run.id}-{safe_name(participant)}.zip")
        write_participants_pack(snapshot, run, participant, out)
        say(
            f"Packed {participant}'s part of run {run.id}, with no other participant's data. "
            "Its README.txt says what it can and cannot prove."
        )
    else:
        out = out or Path(f"run-{run.id}.zip")
        packed = write_pack(snapshot, run, out, with_proposals=not without_tariff)
        datasets = sorted({dataset for load in packed.loads for dataset in load.datasets})
        say(
            f"Packed {counted(len(packed.runs), 'run')} and {counted(len(packed.loads), 'load')}. The loaded files "
            f"are whole, with every participant's rows of: {', '.join(datasets)}.\n"
            "For a pack that one participant may be given, add --participant ID.\n"
            f"To check it: semsettle verify {shlex.quote(str(out))} --head {run.entry.hash}"
        )
    print_text(out)


def _require_addressee(snapshot: "Snapshot", document: str, participant: str) -> None:
    """A slip here would send one participant's pack in answer to another's query."""
    from semsettle.audit.address import find_rows

    found = find_rows(snapshot, [document])
    [row] = snapshot.fetch(f"from ({snapshot.sql(found.table, found.pin)}) where {found.condition}")
    if row["participant_id"] != participant:
        raise Refusal(f"{row['invoice_id']} is {row['participant_id']}'s, and not {participant}'s. Check both.")
