"""The command that shows the PSO levy's exposure to a supplier's failure."""

from decimal import Decimal

import click

from orchestration.cli.options import amount, format_option, open_workspace, workspace_option
from orchestration.cli.terminal import print_rows, say
from semsettle.calendar import parse_year


@click.command("bad-debt")
@click.argument("year")
@click.option(
    "--price",
    "prices",
    required=True,
    multiple=True,
    type=amount,
    metavar="EUR_MWH",
    help="A market price that holds all year. Repeat it to compare several.",
)
@click.option(
    "--bond",
    type=amount,
    metavar="EUR_MW",
    help="The bond for each MW of a project with no row in pso_bonds. By default pso_bond_eur_mw.",
)
@format_option
@workspace_option
def bad_debt(year: str, prices: tuple[Decimal, ...], bond: Decimal | None, form: str) -> None:
    """Show what each supplier would have to pay back to the PSO levy at given market prices, against a bond."""
    from assets.pso.analysis.bad_debt import Exposure, cautions, exposures

    if bond and bond < 0:
        raise click.UsageError("--bond must not be negative.")
    period = parse_year(year, "A levy is for a year")
    snapshot = open_workspace().snapshot()
    rows = exposures(snapshot, period, prices, bond)
    print_rows(Exposure._fields, rows, form)
    for caution in cautions(snapshot, period):
        say(caution)
    if not rows:
        say(f"The levy for {period} has no RESS contract, and no supplier would owe it at these prices.")
