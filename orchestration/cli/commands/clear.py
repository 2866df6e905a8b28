"""The command that clears a trading day's reserve auctions."""

from contextlib import ExitStack
from datetime import date

import click

from orchestration.cli.options import format_option, open_workspace, workspace_option
from orchestration.cli.terminal import print_result, progress, say
from semsettle.calendar import parse_day

_VIEWS = {
    "awards": "select product, period_start, unit_id, zone, quality, cleared_mw, cleared_eur_mw as price_eur_mw"
    " from dassa_awards",
    "auction_prices": "select product, period_start, zone, quality, price_eur_mw, set_by, binding"
    " from auction_prices where market = 'dassa'",
    **{
        table: f"select * exclude (month, market) from {table} where market = 'dassa'"
        for table in ("auction_requirements", "merit_order", "rejected_offers")
    },
}


@click.command()
@click.argument("day", type=parse_day, metavar="DAY")
@click.option("--show", "view", type=click.Choice(list(_VIEWS)), default="awards", help="What to print.")
@click.option("--waive", multiple=True, metavar="CHECK", help="Go on past this check.")
@format_option
@workspace_option
def clear(day: date, view: str, waive: tuple[str, ...], form: str) -> None:
    """Clear a trading day's DASSA from its offers and requirements. Nothing is sealed.

    DAY is written 2026-11-02. Its trading day begins at 23:00 on the evening before.
    """
    snapshot = open_workspace().snapshot()
    with ExitStack() as stack:
        with progress() as step:
            from assets.auctions.analysis.day_ahead import clear_day

            cleared = stack.enter_context(clear_day(snapshot, day, waive, step))
        print_result(cleared.db.execute(f"{_VIEWS[view]} order by all"), form)
        say("\n".join([*cleared.notes, "Nothing was sealed."]))
