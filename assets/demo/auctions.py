"""The demo's auctions: one month, cleared and paid."""

from assets.demo import Demo, auctions_data
from assets.demo.fass_data import participants
from semsettle.calendar import Month

MONTH = Month(2025, 3)


def play(demo: Demo) -> None:
    datasets = auctions_data.month(MONTH, demo.random("auctions"))
    demo.load("auctions", participants=participants(), units=auctions_data.units(), **datasets)
    demo.run("providers", str(MONTH))
    [held] = demo.rows("select sum(auctions) as auctions from auction_days")
    [paid] = demo.rows(
        "select sum(dassa_eur) as dassa, sum(rad_eur) as rad, sum(compensation_eur) as owed, max(payment_date) as day"
        " from provider_payments"
    )
    demo.say(f"Reserve auctions: {len(auctions_data.FLEET)} units in {held['auctions']:,} DASSA auctions in {MONTH}")
    demo.say(
        f"  DASSA EUR {paid['dassa']:,}  RAD {paid['rad']:,}  less compensation {paid['owed']:,}, paid on {paid['day']}"
    )
