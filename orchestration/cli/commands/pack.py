"""The command that packs a run for someone else to check."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import print_text, say
from semsettle.errors import Refusal, counted

if TYPE_CHECKING:
    from semsettle.workspace.snapshot import Snapshot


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
    from semsettle.audit.pack import draft_notice, write_pack, write_participants_pack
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
        if run.is_draft:
            say(draft_notice(run))
    print_text(out)


def _require_addressee(snapshot: "Snapshot", document: str, participant: str) -> None:
    """A slip here would send one participant's pack in answer to another's query."""
    from semsettle.audit.address import find_rows

    found = find_rows(snapshot, [document])
    [row] = snapshot.fetch(f"from ({snapshot.sql(found.table, found.pin)}) where {found.condition}")
    if row["participant_id"] != participant:
        raise Refusal(f"{row['invoice_id']} is {row['participant_id']}'s, and not {participant}'s. Check both.")
