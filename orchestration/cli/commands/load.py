"""Commands that put inputs in force or take them out."""

from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import click

from orchestration.cli.options import open_workspace, words, workspace_option
from orchestration.cli.terminal import progress, say
from semsettle.datasets.common import VERSIONS
from semsettle.errors import counted
from semsettle.intake.options import COMMA, DAY_FIRST, END, EVE, MIDNIGHT, MONTH_FIRST, POINT, START, Options
from semsettle.intake.values.units import UNITS
from semsettle.journal.records import PREPARED


def _zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        raise ValueError(f"'{name}' is not a time zone such as UTC or Europe/Dublin.") from None


def _pairs(_: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str] | None:
    """Only --where may give two columns the same text."""
    found: dict[str, str] = {}
    for pair in pairs:
        column, _sign, value = (part.strip() for part in pair.rpartition("="))
        if not (column and value):
            raise click.BadParameter(f"'{pair}' is not of the form {option.metavar}.")
        if column in found or (value in found.values() and option.name != "where"):
            raise click.BadParameter(f"'{pair}' repeats one side of an earlier pair. Name each once.")
        found[column] = value
    return found or None


def _unit(text: str) -> str:
    """In any case, and with or without the euro's sign."""
    names = {name.lower(): name for name in UNITS}
    if (word := text.lower().replace("€", "eur").strip()) not in names:
        raise ValueError(f"'{text}' is not one of {', '.join(UNITS)}.")
    return names[word]


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--as", "dataset", metavar="DATASET", help="The dataset, where the header does not tell.")
@click.option("--timezone", type=_zone, metavar="ZONE", help="Of times with no offset.")
@click.option("--stamp", type=click.Choice([START, END]), help="Which end of its period a time is.")
@click.option("--interval", type=click.Choice([15, 30, 60]), help="The minutes that a row covers.")
@click.option("--day-start", type=click.Choice([MIDNIGHT, EVE]), help="When a date starts: 23:00 for a trading day.")
@click.option("--unit", type=_unit, metavar="UNIT", help="Of the figures, such as kWh, MW, c/kWh or kEUR.")
@click.option("--dates", type=click.Choice([DAY_FIRST, MONTH_FIRST]), help="How to read 03/04/2024.")
@click.option("--decimal", type=click.Choice([POINT, COMMA]), help="The decimal mark, where the numbers do not tell.")
@click.option("--sheet", metavar="NAME", help="The one sheet of a workbook to load, by name or number.")
@click.option(
    "--map", multiple=True, callback=_pairs, metavar="COLUMN=UNIT_ID", help="A column of one unit's readings."
)
@click.option(
    "--column", "columns", multiple=True, callback=_pairs, metavar="HEADING=NAME", help="Read a column by this name."
)
@click.option(
    "--ignore", multiple=True, callback=lambda *given: given[2] or None, metavar="COLUMN", help="A column to leave out."
)
@click.option("--where", multiple=True, callback=_pairs, metavar="COLUMN=TEXT", help="Load only the rows that have it.")
@click.option("--negate", is_flag=True, help="The readings sign demand as negative.")
@click.option("--version", type=click.Choice(VERSIONS, case_sensitive=False), help="Of readings that name none.")
@click.option("--replace", metavar="PERIOD", help="Replace all the dataset's rows in this period.")
@click.option("--dry-run", is_flag=True, help="Say how the files would be read, and store nothing.")
@workspace_option
def load(paths: tuple[Path, ...], dry_run: bool, **options: Any) -> None:
    """Load files or folders, all or nothing."""
    from orchestration.describe import describe_draft, describe_load
    from semsettle.intake.load import load_files

    with progress() as step:
        outcomes = load_files(open_workspace(), paths, Options(**options), step, dry_run=dry_run)
    for outcome in outcomes:
        if outcome.load and outcome.load.entry.kind == PREPARED:
            say("\n  ".join([describe_draft(outcome.load.entry), *outcome.notes]))
        elif outcome.load and outcome.is_new:
            title = "Would load" if dry_run else f"Load {outcome.load.id}:"
            say("\n  ".join([f"{title} {describe_load(outcome.load)}", *outcome.notes]))
        elif outcome.load and not outcome.load.entry.hash:
            say(f"{outcome.name} is the same as {outcome.load.name}.")
        elif outcome.load:
            say(f"{outcome.name} is already in force as load {outcome.load.id}. Nothing changed.")
    if unused := [outcome.name for outcome in outcomes if outcome.load is None]:
        others = f" and {counted(len(unused) - 1, 'other file')} have" if unused[1:] else " has"
        say(f"{unused[0]}{others} no rows, and changed nothing.")
    if dry_run:
        say("That was a dry run. Nothing was stored.")


@click.command()
@click.argument("load_id", metavar="LOAD", type=int)
@click.option("--why", required=True, type=words, metavar="TEXT", help="The reason, for the journal.")
@workspace_option
def withdraw(load_id: int, why: str) -> None:
    """Take a load out of force. Its bytes stay."""
    entry = open_workspace().withdraw(load_id, why)
    say(f"Entry {entry.id}: load {load_id} is withdrawn. `semsettle status` shows the runs that this leaves stale.")
