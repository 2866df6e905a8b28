"""Commands that assess the FASS charge's risks. None of them changes the workspace."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.terminal import print_rows, say
from semsettle import calendar
from semsettle.calendar import parse_day, parse_year
from semsettle.errors import counted


def _in_place_of(flag: str, name: str) -> Callable[[Any], Any]:
    def parse(text: str) -> Any:
        from assets.catalog import catalog  # It would double the time of `--help`.

        return catalog().parameters[name].accept(text)

    return click.option(flag, name, type=parse, metavar=name.rpartition("_")[2].upper(), help=f"For {name}.")


@click.command()
@click.argument("year")
@_in_place_of("--limit", "working_capital_limit_eur")
@_in_place_of("--confidence", "facility_confidence_pct")
@_in_place_of("--cost-volatility", "cost_volatility_pct")
@_in_place_of("--demand-volatility", "demand_volatility_pct")
@_in_place_of("--persistence", "error_persistence_pct")
@_in_place_of("--cost-swing", "cost_swing_pct")
@_in_place_of("--demand-swing", "demand_swing_pct")
@click.option("--paths", type=click.IntRange(100, 1_000_000), default=10_000, help="Years to simulate: 10000.")
@click.option("--seed", type=click.IntRange(0), default=1, help="The same seed gives the same answer: 1.")
@click.option("--profile", is_flag=True, help="Print the expected months instead.")
@format_option
@workspace_option
def facility(year: str, paths: int, seed: int, profile: bool, form: str, **values: Decimal | None) -> None:
    """Size the working capital facility for a year, by simulating errors in cost and demand."""
    from assets.fass.analysis.facility import Expected, Figure, expected_months, size_facility

    snapshot, period = open_workspace().snapshot(), parse_year(year, "The facility is sized for a year")
    given = {name: value for name, value in values.items() if value is not None}
    if profile:
        print_rows(Expected._fields, expected_months(snapshot, period, given), form)
    else:
        print_rows(Figure._fields, size_facility(snapshot, period, given, paths, seed), form)


@click.command("credit-cover")
@click.option("--date", "on", type=parse_day, metavar="DATE", help="As it stood on this day, and not today.")
@format_option
@workspace_option
def credit_cover(on: date | None, form: str) -> None:
    """Show the credit cover that each supplier needs, against what it has posted and what it owes."""
    from assets.fass import parameters as p
    from assets.fass.analysis import credit_cover

    snapshot, on = open_workspace().snapshot(), on or calendar.today()
    rows = credit_cover.credit_cover(snapshot, on)
    print_rows(credit_cover.Cover._fields, rows, form)
    short = {row.participant_id for row in rows if row.shortfall}
    say(
        f"{counted(len(short), 'supplier')} short of cover on {on}. The cover required is the highest "
        f"{snapshot.value(p.COVER_INVOICES, on)} of the last {snapshot.value(p.COVER_MONTHS, on)} months, with VAT, "
        "which no paper lays down."
    )


@click.command("rate-outlook")
@click.argument("year")
@click.option("--years", type=click.IntRange(1, 20), default=5, help="How many years to show: 5.")
@click.option("--spread", type=click.IntRange(1, 20), default=3, help="Years over which to spread the k-factor: 3.")
@_in_place_of("--cost-growth", "cost_growth_pct")
@_in_place_of("--demand-growth", "demand_growth_pct")
@format_option
@workspace_option
def rate_outlook(
    year: str, years: int, spread: int, cost_growth_pct: Decimal | None, demand_growth_pct: Decimal | None, form: str
) -> None:
    """Project the rate from a year on, with its k-factor collected at once and spread over years."""
    from assets.fass.analysis import rate_outlook as outlook

    snapshot, first = open_workspace().snapshot(), parse_year(year, "An outlook starts with a year")
    projected = outlook.rate_outlook(snapshot, first, years, spread, cost_growth_pct, demand_growth_pct)
    print_rows(outlook.ProjectedYear._fields, projected, form)
    say("This is an illustration that takes the forecasts to come true. Spreading is not part of the methodology.")
