"""The demo's auctions: one month, cleared and paid. One day of it is settled as an auction platform awarded it."""

from datetime import date
from decimal import Decimal

from assets.auctions.analysis.day_ahead import clear_day
from assets.demo import Demo, auctions_data
from assets.demo.fass_data import participants
from semsettle.calendar import Month
from semsettle.workspace.database import records

MONTH = Month(2025, 3)
PLATFORM_DAY = date(2025, 3, 20)


def play(demo: Demo) -> None:
    datasets = auctions_data.month(MONTH, demo.random("auctions"))
    register = {"units": auctions_data.units(), "qualifications": auctions_data.qualifications()}
    demo.load("auctions", participants=participants(), **register, **datasets)
    _load_platform_day(demo)
    demo.run("providers", str(MONTH))
    [held] = demo.rows("select sum(auctions) as auctions from auction_days")
    [paid] = demo.rows(
        "select sum(dassa_eur) as dassa, sum(rad_eur) as rad, sum(compensation_eur) as owed, max(payment_date) as day"
        " from provider_payments"
    )
    awards, prices = (len(demo.rows(f"from {kind}_differences")) for kind in ("award", "price"))
    demo.say(f"Reserve auctions: {len(auctions_data.FLEET)} units in {held['auctions']:,} DASSA auctions in {MONTH}")
    demo.say(
        f"  DASSA EUR {paid['dassa']:,}  RAD {paid['rad']:,}  less compensation {paid['owed']:,}, paid on {paid['day']}"
    )
    demo.say(
        f"  {PLATFORM_DAY} is settled as the platform awarded it: {awards} awards and {prices} prices"
        f" differ from `semsettle clear {PLATFORM_DAY}`"
    )


def _load_platform_day(demo: Demo) -> None:
    """The platform agrees with `clear`, but for two awards of 1 MW more and two prices of a cent more."""
    auction = "'dassa' as market, product, strftime(period_start, '%Y-%m-%dT%H:%M:%SZ') as period_start"
    with clear_day(demo.workspace.snapshot(), PLATFORM_DAY, waived=(), progress=lambda _: None) as cleared:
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
