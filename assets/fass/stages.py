"""The stages of the FASS charge."""

from dataclasses import replace

from assets.accounts.inputs import ALLOCATION, issuing_inputs, receipt_inputs, revenue_inputs
from assets.accounts.parameters import OWN_SERIES, RECORDED_FROM
from assets.fass import parameters as p
from assets.fass import schedule, terms
from semsettle.accounts.ledgers import SUPPLIERS
from semsettle.calendar import Month, Year
from semsettle.stages import BEFORE, EVERYTHING, OWN_YEAR, SO_FAR, Input, Stage, Window


def cost_inputs(window: Window) -> tuple[Input, ...]:
    """What the model `cost_lines` reads."""
    return Input("outturn_costs", window), Input("provider_payments", window), Input("auction_days", window)


TARIFF = Stage(
    "tariff",
    "Propose a year's charge rate from its forecasts and the k-factor.",
    Year,
    "tariff_year",
    inputs=(
        Input("forecast_costs", Window(-1, 0)),
        Input("forecast_demand", Window(-1, 0)),
        Input("decisions", Window(-2, -1)),
        Input("charge_rate", Window(-1, -1), as_decided=True, stales=False),
        Input("outlook", Window(-1, -1)),
        Input("charge_factors", Window(-1, -1)),
        Input("published_rate", BEFORE),
        Input("unit_charges", BEFORE, dated=True),
        *revenue_inputs(),
        *cost_inputs(BEFORE),
    ),
    parameters=(p.GO_LIVE, p.OPENING_BALANCE, p.ESTIMATE_Y1, p.RATE_DECIMALS, RECORDED_FROM),
    suite="expectations.fass:TARIFF",
    calendar=schedule.tariffs,
    terms=terms.tariff_terms,
    as_of_date=True,
    library=ALLOCATION,
    decided_in="decisions",
)

_JULY_BEFORE = Window(-3, -3, Month)
PUBLICATION = Stage(
    "publication",
    "Publish the approved rate in euro and sterling.",
    Year,
    "tariff_year",
    inputs=(Input("decisions"), Input("fx_rates", _JULY_BEFORE), Input("working_days", _JULY_BEFORE)),
    parameters=(p.RATE_DECIMALS, p.FX_DECIMALS, p.FX_BASIS, p.FX_DAYS, p.PUBLICATION_DAYS),
    suite="expectations.fass:PUBLICATION",
    calendar=schedule.publications,
    terms=terms.publication_terms,
)

_SUPPLIER_UNITS = "select unit_id from {units} where kind = 'supplier'"

CHARGES = Stage(
    "charges",
    "Charge each supplier unit for a month, and invoice the difference from before.",
    Month,
    "month",
    inputs=(
        Input("metered", concerns=f"unit_id in ({_SUPPLIER_UNITS}) or unit_id not in (select unit_id from {{units}})"),
        Input("units", concerns=f"kind = 'supplier' or unit_id in ({_SUPPLIER_UNITS})"),
        Input("participants", EVERYTHING, stales=False),
        Input("published_rate", OWN_YEAR),
        Input("decisions", OWN_YEAR, stales=False),
        Input("charge_factors", SO_FAR),
        Input("working_days", Window(0, None), stales=False),
        *issuing_inputs(SUPPLIERS),
    ),
    parameters=(p.GO_LIVE, p.NOTICE_DAYS, p.PLAUSIBLE_READING, *p.PLAUSIBLE_FACTOR, *p.VAT, *p.TIMETABLE, OWN_SERIES),
    suite="expectations.fass:CHARGES",
    calendar=schedule.settlements,
    terms=terms.charges_terms,
    types=terms.RUN_TYPES,
    drafted_on_load=True,
)

CASHFLOW = Stage(
    "cashflow",
    "Pay providers for a month from receipts and the working capital facility, and track any arrears.",
    Month,
    "month",
    inputs=(
        Input("receipts"),
        *receipt_inputs(),
        Input("unit_charges", dated=True, stales=False),
        Input("published_rate", SO_FAR),
        *(replace(read, carried=True) for read in cost_inputs(SO_FAR)),
        Input("provider_dues", EVERYTHING, stales=False),
        Input("supplier_receipts", BEFORE, stales=False),
        Input("cash_position", BEFORE),
        Input("deferrals", Window(-1, -1)),
        Input("working_days", Window(0, None), dated=True, concerns="date >= {ends_at}"),
    ),
    parameters=(p.GO_LIVE, p.FACILITY_LIMIT, p.PROVIDER_DAYS, *p.TIMETABLE, RECORDED_FROM),
    suite="expectations.cash:CASHFLOW",
    calendar=schedule.provider_payments,
    terms=terms.cashflow_terms,
    as_of_date=True,
    chained=True,
    library=("semsettle.cash.waterfall", *ALLOCATION),
)

_LAST_TWELVE = Window(-11, 0)
REVIEW = Stage(
    "review",
    "Project the year's deviation after a month, and propose a charge factor to clear it.",
    Month,
    "month",
    inputs=(
        Input("forecast_costs", OWN_YEAR),
        Input("forecast_demand", OWN_YEAR),
        Input("decisions", OWN_YEAR),
        Input("charge_rate", OWN_YEAR, as_decided=True, stales=False),
        Input("outlook", OWN_YEAR),
        Input("charge_factors", OWN_YEAR, concerns="proposal_run is distinct from {run_id}"),
        Input("published_rate", OWN_YEAR),
        Input("unit_charges", _LAST_TWELVE, dated=True),
        *revenue_inputs(),
        *cost_inputs(_LAST_TWELVE),
        Input("working_days", Window(1, None), stales=False),
    ),
    parameters=(p.GO_LIVE, p.NOTICE_DAYS, *p.ADJUSTMENT_BOUNDS, *p.INVOICE_DAYS.values(), RECORDED_FROM),
    suite="expectations.cash:REVIEW",
    calendar=schedule.reviews,
    terms=terms.review_terms,
    as_of_date=True,
    library=ALLOCATION,
)
