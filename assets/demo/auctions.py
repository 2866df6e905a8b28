"""The demo's auctions, cleared and paid. One day is settled as an auction platform awarded it."""

from datetime import date
from decimal import Decimal

from assets.auctions.analysis.day_ahead import clear_day
from assets.demo import Demo, auctions_data, through
from semsettle.calendar import as_of
from semsettle.workspace.database import records


def play(demo: Demo) -> None:
    months = demo.timeline.auctioned
    demo.load("auctions", **auctions_data.auctions(months, demo.random("auctions")))
    _load_platform_day(demo, _platform_day(demo))
    with as_of(demo.timeline.last_invoiced_on):
        demo.run("providers", through(months))


def finish(demo: Demo) -> None:
    [held] = demo.rows("select sum(auctions) as auctions from auction_days")
    [paid] = demo.rows("select sum(net_eur) as net from provider_payments")
    demo.say(
        f"Reserve auctions: {len(auctions_data.PRICE_EUR_MW)} units in {held['auctions']:,} DASSA auctions in "
        f"{through(demo.timeline.auctioned)}, paid EUR {paid['net']:,}"
    )
    day = _platform_day(demo)
    demo.say(f"  {day} is settled as an auction platform awarded it, which differs a little from `clear {day}`")


def _platform_day(demo: Demo) -> date:
    return demo.timeline.auctioned[-1].span.first.replace(day=20)


def _load_platform_day(demo: Demo, day: date) -> None:
    """The platform agrees with `clear`, but for two awards of 1 MW more and two prices of a cent more."""
    auction = "'dassa' as market, product, strftime(period_start, '%Y-%m-%dT%H:%M:%SZ') as period_start"
    with clear_day(demo.workspace.snapshot(), day, waived=(), progress=lambda _: None) as cleared:
        awards, prices = (
            records(cleared.db.execute(f"select {auction}, {rest} order by all"))
            for rest in (
                "unit_id, cleared_mw as awarded_mw from dassa_awards",
                "zone, quality, price_eur_mw from dassa_prices",
            )
        )
    for award, price in zip(awards[:2], prices[:2], strict=True):
        award["awarded_mw"] += 1
        price["price_eur_mw"] += Decimal("0.01")
    demo.load("platform", platform_awards=awards, platform_prices=prices)
