"""The stage that clears a month's auctions and pays the providers."""

from assets.auctions import parameters as p
from assets.auctions import schedule, terms
from assets.fass.parameters import PROVIDER_DAYS, TIMETABLE
from semsettle.calendar import Month
from semsettle.stages import EVERYTHING, Input, Stage

_PROVIDER_UNITS = """
    unit_id in (
        select unit_id from {offers} union select unit_id from {availability} union select unit_id from {trades}
        union select unnest([seller_id, buyer_id]) from {bilateral_trades}
    )
"""

PROVIDERS = Stage(
    "providers",
    "Clear a month's DASSA and RAD auctions, and work out what each provider is paid.",
    Month,
    "month",
    inputs=(
        Input("offers"),
        Input("requirements"),
        Input("trades", sparse=True),
        Input("bilateral_trades", sparse=True),
        Input("lapses", sparse=True),
        Input("availability"),
        Input("scalars", sparse=True),
        Input("units", concerns=_PROVIDER_UNITS),
        Input("participants", EVERYTHING, stales=False),
        Input("outturn_costs", stales=False),
    ),
    parameters=(*p.OFFERS, p.TRADING_CLOSE, p.COMPENSATION, p.PLAUSIBLE_SCALAR, PROVIDER_DAYS, *TIMETABLE),
    suite="expectations.auctions:PROVIDERS",
    calendar=schedule.auctioned_months,
    terms=terms.payment_terms,
    library=("semsettle.auctions", "semsettle.money"),
)
