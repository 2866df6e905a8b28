"""Commands for a team that shares a workspace."""

import click

from orchestration.cli.options import open_workspace, workspace_option
from orchestration.cli.terminal import say
from semsettle.errors import Refusal


@click.command("move-journal")
@click.argument("to", type=click.Choice(["postgresql", "sqlite"], case_sensitive=False))
@workspace_option
def move_journal(to: str) -> None:
    """Move the journal to PostgreSQL, or back into the workspace.

    The database is the one at SEMSETTLE_DATABASE_URL. Every entry keeps its hash.
    """
    from semsettle.workspace.move_journal import move_to_postgres, move_to_sqlite

    move, place = (move_to_sqlite, "SQLite") if to == "sqlite" else (move_to_postgres, "PostgreSQL")
    last = move(open_workspace()).snapshot().entries[-1]
    say(f"Moved the journal to {place}. It ends at entry {last.id}, and its head is {last.hash}.")


@click.command()
@click.option(
    "--retry-after",
    type=click.IntRange(min=1),
    default=600,
    show_default=True,
    metavar="SECONDS",
    help="Take over work that another worker has held for this long.",
)
@workspace_option
def worker(retry_after: int) -> None:
    """Make a team workspace's runs as they are asked for. Stop it with Ctrl-C.

    It needs SEMSETTLE_DATABASE_URL and SEMSETTLE_BROKER_URL.
    """
    workspace = open_workspace()
    if not workspace.is_team:
        raise Refusal(
            f"Workers need the journal in PostgreSQL, and that of {workspace.root} is in SQLite. "
            "Move it with `semsettle move-journal postgresql`."
        )
    workspace.snapshot()
    from orchestration.deployment.workers import work

    work(workspace, retry_after)
