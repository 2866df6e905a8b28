"""The command that records an accepted adjustment to the rate."""

import re
from datetime import date
from decimal import Decimal

import click

from orchestration.cli.options import amount, open_workspace, words, workspace_option
from orchestration.cli.terminal import say
from semsettle.calendar import parse_day, parse_month


def _start(text: str) -> date:
    return parse_day(f"{text}-01" if re.fullmatch(r"[0-9]{4}-[0-9]{2}", text) else text)


@click.command()
@click.argument("month")
@click.option("--by", required=True, type=words, metavar="NAME", help="Who decided.")
@click.option("--reference", required=True, type=words, metavar="REF", help="The decision or notice.")
@click.option("--date", "decided_on", required=True, type=parse_day, metavar="DATE", help="When it was decided.")
@click.option("--fcss", type=amount, metavar="FACTOR", help="The accepted factor, if not as proposed.")
@click.option("--from", "starts_on", type=_start, metavar="START", help="Its first month or day, if not as proposed.")
@click.option("--why", type=words, metavar="TEXT", help="The reason for a factor far from the review's.")
@workspace_option
def adjust(
    month: str, by: str, reference: str, decided_on: date, fcss: Decimal | None, starts_on: date | None, why: str | None
) -> None:
    """Accept the adjustment that a month's review proposes, as a charge factor."""
    from assets.fass.decisions import accept_adjustment

    period = parse_month(month, "A review is of a month")
    say(accept_adjustment(open_workspace(), period, by, reference, decided_on, fcss, starts_on, why))
