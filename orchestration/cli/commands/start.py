"""Commands that make a workspace."""

from datetime import date
from pathlib import Path

import click

from orchestration.cli.options import workspace_folder, workspace_option
from orchestration.cli.terminal import print_text, progress, say
from semsettle import calendar

_folder = click.argument("folder", metavar="[DIR]", required=False, type=click.Path(file_okay=False, path_type=Path))


@click.command()
@_folder
@click.option("--team", is_flag=True, help="Keep the journal in the PostgreSQL database at SEMSETTLE_DATABASE_URL.")
@workspace_option
def init(folder: Path | None, team: bool) -> None:
    """Make an empty workspace, with a template for each dataset."""
    from assets.catalog import catalog
    from semsettle.intake.templates import write_templates
    from semsettle.workspace.folder import Workspace

    if team:
        from semsettle.workspace.move_journal import create_for_team

        workspace = create_for_team(folder or workspace_folder(), catalog())
    else:
        workspace = Workspace.create(folder or workspace_folder(), catalog())
    write_templates(workspace.root / "templates", catalog())
    say(f"Made a workspace in {workspace.root}. Fill in files from its templates/ folder, then `semsettle load` them.")


@click.command()
@_folder
@click.option("--date", "on", type=calendar.parse_day, metavar="DATE", help="Run up to this day, and not today.")
@workspace_option
def demo(folder: Path | None, on: date | None) -> None:
    """Make a workspace with a generated market, and run every stage up to today.

    DIR must be new or empty. By default it is the workspace named, or else ./demo. The same date gives the
    same figures.
    """
    with progress() as step:
        step("Starting")
        from orchestration.cli.demo import play_demo

        summary = play_demo(folder or workspace_folder("demo"), on or calendar.today(), step)
    print_text("\n".join(summary))
