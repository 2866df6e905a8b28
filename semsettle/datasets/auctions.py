"""Datasets of the reserve auctions."""

from semsettle.contracts import Column, Dataset, Kind, RowRule
from semsettle.datasets.columns import MONTH, PERIOD_START, UNIT_ID, code, in_order, not_negative, number

PRODUCT = Column("product", Kind.ID, "A reserve product, such as POR.")
SUBMITTED_AT = Column("submitted_at", Kind.INSTANT, optional=True)
MARKET = code("market", "dassa", "rad")
QUALITIES = ("static", "dynamic")
PRICE = number("price_eur_mw", "Euro per MW per half-hour.")

OFFERS = Dataset(
    "offers",
    "Offer curves for the DASSA and the RAD. A key holds a whole curve.",
    (
        MARKET,
        UNIT_ID,
        PRODUCT,
        PERIOD_START,
        SUBMITTED_AT,
        Column("step", Kind.INTEGER),
        PRICE,
        number("quantity_mw", "Cumulative."),
        code("quality", *QUALITIES, default="static"),
    ),
    key=("market", "unit_id", "product", "period_start", "submitted_at"),
    within_key=("step",),
    time="period_start",
    by_month=True,
)

REQUIREMENTS = Dataset(
    "requirements",
    "The reserve needed, all-island and as jurisdiction and quality minimums.",
    (
        PRODUCT,
        PERIOD_START,
        code("zone", "ALL", "IE", "NI"),
        code("quality", "any", "dynamic"),
        number("dassa_mw"),
        number("realtime_mw", "By default `dassa_mw`.", optional=True),
    ),
    key=("product", "period_start", "zone", "quality"),
    time="period_start",
    by_month=True,
    rules=not_negative("dassa_mw", "realtime_mw"),
)

TRADES = Dataset(
    "trades",
    "Secondary-market orders to buy or sell DASSA orders.",
    (
        PRODUCT,
        PERIOD_START,
        UNIT_ID,
        code("side", "buy", "sell"),
        PRICE,
        number("quantity_mw"),
        SUBMITTED_AT,
        Column("order_id", Kind.ID, "Tells apart a unit's orders on one side of an auction.", optional=True),
        Column("revision", Kind.INSTANT, "Leave it out: it is set to `submitted_at`.", optional=True),
    ),
    key=("product", "period_start", "unit_id", "side", "order_id", "revision"),
    time="period_start",
    by_month=True,
    rules=not_negative("quantity_mw"),
    # Each submission is kept, so that a late one cannot replace a timely one. With `submitted_at` itself in the key,
    # rows that were replaced under release 1.0.0 would come back into force.
    reshape="select * replace (submitted_at as revision) from rows",
)

BILATERAL_TRADES = Dataset(
    "bilateral_trades",
    "DASSA orders passed directly from one unit to another.",
    (
        PRODUCT,
        PERIOD_START,
        Column("seller_id", Kind.ID),
        Column("buyer_id", Kind.ID),
        number("quantity_mw"),
        SUBMITTED_AT,
        Column("order_id", Kind.ID, "Tells apart the trades of one seller and buyer in an auction.", optional=True),
    ),
    key=("product", "period_start", "seller_id", "buyer_id", "order_id", "submitted_at"),
    time="period_start",
    by_month=True,
    rules=not_negative("quantity_mw"),
)

LAPSES = Dataset(
    "lapses",
    "DASSA orders given up by their holder or lapsed by the TSO.",
    (
        UNIT_ID,
        PRODUCT,
        PERIOD_START,
        code("kind", "self", "tso"),
        number("lapsed_mw"),
        Column("dispensation", Kind.BOOLEAN, optional=True, default="false"),
        SUBMITTED_AT,
    ),
    key=("unit_id", "product", "period_start", "kind", "submitted_at"),
    time="period_start",
    by_month=True,
    rules=not_negative("lapsed_mw"),
)

AVAILABILITY = Dataset(
    "availability",
    "The reserve that each unit could deliver in real time.",
    (UNIT_ID, PRODUCT, PERIOD_START, number("available_mw")),
    key=("unit_id", "product", "period_start"),
    time="period_start",
    by_month=True,
    rules=not_negative("available_mw"),
)

SCALARS = Dataset(
    "scalars",
    "Multipliers on a provider's payments. With no row both are 1.",
    (UNIT_ID, PRODUCT, MONTH, number("availability_scalar"), number("performance_scalar")),
    key=("unit_id", "product", "month"),
    time="month",
    rules=not_negative("availability_scalar", "performance_scalar"),
)

QUALIFICATIONS = Dataset(
    "qualifications",
    "What each unit may offer, by trading day. A row lasts until `valid_to`, or else until the next for its unit and "
    "product.",
    (
        UNIT_ID,
        PRODUCT,
        Column("valid_from", Kind.DATE),
        number("qualified_mw"),
        code("quality", *QUALITIES, about="A dynamic unit may also offer static reserve.", default="static"),
        Column("valid_to", Kind.DATE, "Inclusive.", optional=True),
    ),
    key=("unit_id", "product", "valid_from"),
    time="valid_from",
    until="valid_to",
    rules=(*not_negative("qualified_mw"), in_order("valid_from", "valid_to")),
)

PLATFORM_AWARDS = Dataset(
    "platform_awards",
    "What the auction platform awarded, before trades and lapses. It is settled in place of semsettle's clearing.",
    (
        MARKET,
        PRODUCT,
        PERIOD_START,
        UNIT_ID,
        number("awarded_mw"),
        Column("quality", Kind.CODE, "By default that of the unit's offer, or else static.", QUALITIES, optional=True),
    ),
    key=("market", "product", "period_start", "unit_id"),
    time="period_start",
    by_month=True,
    rules=(RowRule("awarded_mw between 0 and 1000000", "awarded_mw must be from 0 to 1,000,000"),),
)

PLATFORM_PRICES = Dataset(
    "platform_prices",
    "The auction platform's price for each zone and quality. A RAD price is after its cap.",
    (MARKET, PRODUCT, PERIOD_START, code("zone", "IE", "NI"), code("quality", *QUALITIES, default="static"), PRICE),
    key=("market", "product", "period_start", "zone", "quality"),
    time="period_start",
    by_month=True,
    rules=(RowRule("price_eur_mw between 0 and 1000000000", "price_eur_mw must be from 0 to 1,000,000,000"),),
)
