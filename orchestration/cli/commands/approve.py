"""The command that records a regulator's decision."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

import click

from orchestration.cli.options import amount, open_workspace, words, workspace_option
from orchestration.cli.terminal import say
from semsettle.calendar import Month, parse_day, parse_period, parse_year
from semsettle.errors import Refusal


def _month(text: str) -> Month:
    with suppress(Refusal):
        if isinstance(month := parse_period(text), Month):
            return month
    raise ValueError(f"'{text}' is not a month such as 2023-03.")


@click.command()
@click.argument("year")
@click.option("--by", required=True, type=words, metavar="NAME", help="Who decided.")
@click.option("--reference", required=True, type=words, metavar="REF", help="The decision paper.")
@click.option("--date", "decided_on", required=True, type=parse_day, metavar="DATE", help="When it was decided.")
@click.option("--rate", type=amount, metavar="EUR_MWH", help="The approved rate, if not as proposed.")
@click.option("--k-factor", type=amount, metavar="EUR", help="The approved k-factor. The rate follows from it.")
@click.option("--statements-date", type=parse_day, metavar="DATE", help="When the charging statements were approved.")
@click.option("--levy", is_flag=True, help="Approve the PSO levy, not the FASS rate. This makes it final.")
@click.option("--amount", "levy_eur", type=amount, metavar="EUR", help="The levy to collect, if not as calculated.")
@click.option("--from", "first_month", type=_month, metavar="MONTH", help="The levy's first month, if not October.")
@click.option("--why", type=words, metavar="TEXT", help="The reason for a figure that is far from the proposal.")
@workspace_option
def approve(
    year: str,
    by: str,
    reference: str,
    decided_on: date,
    rate: Decimal | None,
    k_factor: Decimal | None,
    statements_date: date | None,
    levy: bool,
    levy_eur: Decimal | None,
    first_month: Month | None,
    why: str | None,
) -> None:
    """Record the regulators' decision on a year's latest proposal."""
    from assets.fass.decisions import approve_rate
    from assets.pso.decisions import approve_levy

    if levy and (rate, k_factor, statements_date) != (None, None, None):
        raise click.UsageError("--rate, --k-factor and --statements-date are for the FASS rate, not for --levy.")
    if not levy and (levy_eur, first_month) != (None, None):
        raise click.UsageError("--amount and --from are for the PSO levy. Add --levy.")
    period = parse_year(year, "A decision is for a year")
    if levy:
        say(
            approve_levy(
                open_workspace(), period, by, reference, decided_on, amount=levy_eur, first_month=first_month, why=why
            )
        )
    else:
        say(approve_rate(open_workspace(), period, by, reference, decided_on, rate, k_factor, statements_date, why=why))
