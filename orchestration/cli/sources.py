"""What a reading command reads: a workspace or a pack, as it stands or as of a journal head."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from orchestration.cli.options import head, open_workspace, opened_pack
from orchestration.cli.terminal import say

if TYPE_CHECKING:
    from semsettle.workspace.snapshot import Snapshot

pack_option = click.option(
    "--pack", "file", type=click.Path(path_type=Path), metavar="ZIP", help="Read a pack, not a workspace."
)
head_option = click.option("--head", type=head, metavar="HASH", help="As it stood at this journal head.")


class Source(NamedTuple):
    snapshot: "Snapshot"
    about: str


@contextmanager
def opened_source(file: Path | None, head: str | None = None) -> Iterator[Source]:
    from semsettle.workspace.query import as_of

    if file is None:
        yield Source(as_of(open_workspace().snapshot(), head), "workspace")
        return
    with opened_pack(file) as opened:
        snapshot = opened.verified()
        say(opened.caution)
        yield Source(as_of(snapshot, head), opened.about)
