"""Commands for two-person control: who holds which key, and their signatures."""

import shlex
from contextlib import ExitStack
from pathlib import Path

import click

from orchestration.cli.options import open_workspace, opened_pack, words, workspace_option
from orchestration.cli.sources import pack_option
from orchestration.cli.terminal import print_text, say
from semsettle.errors import Refusal
from semsettle.journal.control import CONTROL, ENROLMENT, GUARDED, RETIREMENT, Role
from semsettle.journal.openssh import NAMESPACE, fingerprint, read_public_key


@click.command()
@click.argument("name")
@click.argument("file", metavar="KEY.pub", type=click.Path(path_type=Path))
@click.option("--role", required=True, type=click.Choice([str(role) for role in Role]), help="What the key may do.")
@workspace_option
def enrol(name: str, file: Path, role: str) -> None:
    """Enrol a person's OpenSSH public key, in place of any that they had.

    A preparer loads and prepares. A releaser also releases what others prepared. The calendar and the web interface
    use a machine key.
    """
    key = read_public_key(file)
    entry = open_workspace().submit(ENROLMENT, {"name": name, "role": role, "key": key})
    say(f"Entry {entry.id}: {name} is enrolled as a {role}, with the key {fingerprint(key)}.")


@click.command()
@click.argument("name")
@click.option("--why", required=True, type=words, metavar="TEXT", help="The reason, for the journal.")
@workspace_option
def retire(name: str, why: str) -> None:
    """Retire a person's key. What they signed before still verifies, but their drafts lapse."""
    say(f"Entry {open_workspace().submit(RETIREMENT, {'name': name, 'why': why}).id}: {name} is retired.")


@click.command("two-person")
@workspace_option
def two_person() -> None:
    """Prepare to turn two-person control on, for good. A second person then releases it.

    First `enrol` each person, and set SEMSETTLE_KEY to the file of your own key.
    """
    workspace = open_workspace()
    roster = workspace.snapshot().control.roster
    if sum(role == Role.RELEASER for role, _ in roster.values()) < 3:
        say("Warning: a new key takes two people. Enrol three releasers, so that one lost key stops no work.")
    workspace.submit(CONTROL, {"people": roster, "guarded": GUARDED})


@click.command()
@click.argument("number", metavar="ENTRY", type=int)
@pack_option
@workspace_option
def signature(number: int, file: Path | None) -> None:
    """Write an entry and its signature to the current folder, to check with OpenSSH alone."""
    with ExitStack() as stack:
        snapshot = stack.enter_context(opened_pack(file)).verified() if file else open_workspace().snapshot()
        entry = snapshot.control.entries.get(number)
    if not entry or entry.signature is None:
        raise Refusal(f"There is no signed entry {number}. `semsettle log` lists the entries.")
    files = {Path(f"entry-{number}.json"): entry.message, Path(f"entry-{number}.json.sig"): entry.signature.encode()}
    if taken := [path for path, content in files.items() if path.exists() and path.read_bytes() != content]:
        raise Refusal(f"{taken[0]} is already there. Remove it, or go to another folder.")
    for path, content in files.items():
        path.write_bytes(content)
    message, signed = files
    say(f"Wrote {message} and {signed}. With your own file of allowed signers, check them by:")
    print_text(
        f"ssh-keygen -Y verify -n {NAMESPACE} -f allowed_signers -I {shlex.quote(entry.who)} -s {signed} < {message}"
    )
