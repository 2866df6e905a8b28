"""The command that proves that nothing has changed."""

from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from orchestration.cli.options import format_option, head, open_workspace, opened_pack, workspace_option
from orchestration.cli.terminal import print_rows, print_text, say
from semsettle.audit.fault import Fault, fault_listing
from semsettle.errors import Refusal, counted

if TYPE_CHECKING:
    from semsettle.audit.unpack import Pack
    from semsettle.audit.verify import Verification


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
    if file and opened.draft_notice:
        say(opened.draft_notice)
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
            lines = fault_listing(found.faults)
            raise Refusal(f"{against} does not verify, so it confirms nothing:\n{lines}\nGet another copy of it.")
        return replace(found, faults=part.differences_from(whole))
