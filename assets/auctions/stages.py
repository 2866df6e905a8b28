"""The stage that clears a month's auctions and pays the providers."""

from assets.accounts.inputs import issuing_inputs
from assets.accounts.parameters import OWN_SERIES, PROVIDER_VAT
from assets.auctions import parameters as p
from assets.auctions import schedule, terms
from assets.fass.parameters import PROVIDER_DAYS, TIMETABLE, VAT
from assets.fass.terms import UNTIMETABLED_TYPES
from semsettle.accounts import ledgers
from semsettle.calendar import Month
from semsettle.stages import EVERYTHING, OWN_YEAR, DayAfterWindow, Input, Stage, Window

_PROVIDER_UNITS = """
    unit_id in (
        select unit_id from {offers} union select unit_id from {availability} union select unit_id from {trades}
        union select unnest([seller_id, buyer_id]) from {bilateral_trades}
        union select unit_id from {platform_awards}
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
        # The month's last hour is in the next trading day.
        Input("qualifications", DayAfterWindow(0, 1)),
        Input("platform_awards", sparse=True),
        Input("platform_prices"),
        Input("trades", sparse=True),
        Input("bilateral_trades", sparse=True),
        Input("lapses", sparse=True),
        Input("availability"),
        Input("scalars", sparse=True),
        Input("units", concerns=_PROVIDER_UNITS),
        Input("participants", EVERYTHING, stales=False),
        Input("outturn_costs", stales=False),
        Input(
            "published_rate",
            OWN_YEAR,
            concerns="exists (from {provider_invoices} where operator = 'SONI')",
            optional=True,
        ),
        Input("working_days", Window(0, None), stales=False),
        *issuing_inputs(ledgers.PROVIDERS),
        Input("provider_payments", stales=False, sealed_before=ledgers.PROVIDERS.table),
    ),
    parameters=(
        *p.OFFERS,
        p.TRADING_CLOSE,
        p.LAPSE_CLOSE,
        p.COMPENSATION,
        p.PLAUSIBLE_SCALAR,
        PROVIDER_DAYS,
        *TIMETABLE,
        *VAT,
        PROVIDER_VAT,
        OWN_SERIES,
    ),
    suite="expectations.auctions:PROVIDERS",
    calendar=schedule.auctioned_months,
    terms=terms.payment_terms,
    types=UNTIMETABLED_TYPES,
    library=("semsettle.auctions", "semsettle.money"),
)
