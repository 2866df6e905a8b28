"""The command that writes tables for other tools."""

from pathlib import Path

import click

from orchestration.cli.options import workspace_option
from orchestration.cli.sources import head_option, opened_source, pack_option
from orchestration.cli.terminal import print_text, progress, say
from semsettle.errors import counted


@click.command()
@click.argument("target", metavar="FILE", type=click.Path(path_type=Path))
@click.option("--table", "tables", multiple=True, metavar="TABLE", help="Only this table. Repeat it, or use commas.")
@click.option("--period", metavar="PERIOD", help="Of tables that have periods, only this month, year or range.")
@click.option("--replace", is_flag=True, help="Replace an earlier export.")
@head_option
@pack_option
@workspace_option
def export(
    target: Path, tables: tuple[str, ...], period: str | None, replace: bool, head: str | None, file: Path | None
) -> None:
    """Write the tables in force to a .duckdb or .xlsx file, or to a folder of Parquet.

    \b
      semsettle export market.duckdb
      semsettle export october.xlsx --table invoices --table unit_charges --period 2023-10
      semsettle export parquet/ --replace
    """
    from semsettle.export import files
    from semsettle.export.tables import Selection

    names = [name.strip() for given in tables for name in given.split(",")]
    with opened_source(file, head) as source, progress() as step:
        selection = Selection(source.snapshot, names, period, source.about)
        written = files.export(selection, target, step, replace=replace)
    for note in written.notes:
        say(note)
    say(
        f"Exported {counted(written.tables, 'table')} with {counted(written.rows, 'row')}, "
        f"as of journal head {selection.head}."
    )
    print_text(target)
