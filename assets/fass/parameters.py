"""Parameters of the FASS charge."""

from semsettle.contracts import Kind
from semsettle.parameters import Parameter, assumed, ruled

_TUOS = "FASS Recommendations 8.4 refers to each TSO's TUoS timetable without giving it"
_SLIP = "Beyond it, a fraction has probably been mistaken for a percentage, or the reverse"


def _days(name: str, about: str, value: str, why: str) -> Parameter:
    return Parameter(name, Kind.INTEGER, about, (assumed(value, why),), least=0, most=365)


def _vat(name: str, about: str, value: str) -> Parameter:
    default = assumed(value, "The standard rate; the papers do not deal with VAT")
    return Parameter(name, Kind.DECIMAL, about, (default,), least=0, most=100)


def _bound(name: str, about: str, value: str, why: str) -> Parameter:
    return Parameter(name, Kind.DECIMAL, about, (assumed(value, why),), least=0)


def _decimals(name: str, about: str, value: str) -> Parameter:
    return Parameter(name, Kind.INTEGER, about, (assumed(value, "The papers give no rounding"),), least=0, most=6)


GO_LIVE = Parameter("fass_go_live", Kind.DATE, "The first day that is charged (FASS Recommendations 12.3).")
OPENING_BALANCE = Parameter(
    "fass_opening_balance_eur",
    Kind.DECIMAL,
    "Under-recovery brought in from before go-live.",
    (ruled("0", "FASS Recommendations 3.4 and 12.3"),),
)
ESTIMATE_Y1 = Parameter(
    "fass_estimate_y1",
    Kind.BOOLEAN,
    "Whether the k-factor includes an estimate for Y-1.",
    (ruled("true", "FASS Recommendations 4.4"),),
)
RATE_DECIMALS = _decimals("fass_rate_decimals", "Decimals of the euro and sterling rates.", "2")
FX_DECIMALS = _decimals("fass_fx_decimals", "Decimals of the year's exchange rate.", "4")
FX_BASIS = Parameter(
    "fass_fx_basis",
    Kind.CODE,
    "Which rates are averaged for the sterling rate.",
    (assumed("spot", "FASS Recommendations 6.4 names no basis, and 9.1 says forward"),),
    choices=("spot", "forward"),
)
FX_DAYS = Parameter(
    "fass_fx_working_days",
    Kind.INTEGER,
    "Working days at the end of July over which the exchange rate is averaged.",
    (ruled("5", "FASS Recommendations 6.4"),),
    least=1,
    most=20,
)
PUBLICATION_DAYS = Parameter(
    "fass_publication_days",
    Kind.INTEGER,
    "Calendar days from the decision to publication.",
    (ruled("5", "FASS Recommendations 3.4"),),
    least=0,
    most=365,
)
NOTICE_DAYS = _days(
    "fass_notice_days",
    "Days of notice before a charge factor applies.",
    "30",
    "FASS Recommendations 9.4 gives no length",
)
PLAUSIBLE_READING = _bound(
    "plausible_reading_mwh",
    "A supplier's half-hourly reading above this stops the run.",
    "5000",
    "10 GW, well above the island's peak demand",
)
PLAUSIBLE_FACTOR = (
    _bound("plausible_fcss_least", "A charge factor below this, other than zero, stops the run.", "0.1", _SLIP),
    _bound("plausible_fcss_most", "A charge factor above this stops the run.", "10", _SLIP),
)
VAT_RATES = {
    "EUR": _vat("vat_ie_pct", "VAT in Ireland.", "23"),
    "GBP": _vat("vat_ni_pct", "VAT in Northern Ireland.", "20"),
}
VAT = (
    *VAT_RATES.values(),
    _bound("plausible_vat_least_pct", "VAT below this, other than zero, stops the run.", "1", _SLIP),
    _bound("plausible_vat_most_pct", "VAT above this stops the run.", "50", _SLIP),
)
"""A stage that has these is given the check `vat_plausible`."""
INVOICE_DAYS = {
    "ie": _days("invoice_working_days_ie", "From month end to EirGrid's invoice.", "25", _TUOS),
    "ni": _days("invoice_working_days_ni", "From month end to SONI's invoice.", "25", _TUOS),
}
PAYMENT_DAYS = {
    "ie": _days("payment_working_days_ie", "From EirGrid's invoice to its due date.", "10", _TUOS),
    "ni": _days("payment_working_days_ni", "From SONI's invoice to its due date.", "10", _TUOS),
}
TIMETABLE = (*INVOICE_DAYS.values(), *PAYMENT_DAYS.values())


def _percent(name: str, about: str, value: str, why: str, least: int = 0) -> Parameter:
    return Parameter(name, Kind.DECIMAL, about, (assumed(value, why),), least=least, most=100)


FACILITY_LIMIT = Parameter(
    "working_capital_limit_eur",
    Kind.DECIMAL,
    "The two system operators' working capital facilities together (FASS Recommendations 9.3).",
    least=0,
)
PROVIDER_DAYS = _days(
    "provider_payment_working_days",
    "From the later of the suppliers' due dates to the payment of providers.",
    "1",
    "FASS Recommendations 8.3 gives the order and no interval",
)
_BOUNDS = "The Code working group leaves the bounds to legal drafting"
ADJUSTMENT_BOUNDS = (
    _percent("adjustment_lower_pct", "A smaller deviation calls for no adjustment.", "2", _BOUNDS),
    _percent("adjustment_upper_pct", "A larger deviation calls for a within-year adjustment.", "10", _BOUNDS),
)

_SIZING = "FASS Recommendations 9.3 asks for a probabilistic assessment and gives no figures"
CONFIDENCE = _percent("facility_confidence_pct", "The share of simulated years to be covered.", "99", _SIZING, 1)
COST_VOLATILITY = _percent("cost_volatility_pct", "The standard deviation of a month's cost.", "15", _SIZING)
DEMAND_VOLATILITY = _percent("demand_volatility_pct", "The standard deviation of a month's demand.", "3", _SIZING)
PERSISTENCE = _percent("error_persistence_pct", "The correlation of one month's error with the next.", "60", _SIZING)
COST_SWING = _percent("cost_swing_pct", "How far January's daily cost is above the mean.", "15", _SIZING, -100)
DEMAND_SWING = _percent("demand_swing_pct", "How far January's daily demand is above the mean.", "10", _SIZING, -100)

_COVER = "FASS Recommendations 10.4 refers to each TSO's credit cover process without giving it"
COVER_INVOICES = Parameter(
    "credit_cover_invoices",
    Kind.INTEGER,
    "How many of a supplier's highest months its cover must meet.",
    (assumed("2", _COVER),),
    least=1,
)
COVER_MONTHS = Parameter(
    "credit_cover_months",
    Kind.INTEGER,
    "From how many of the latest months they are taken.",
    (assumed("12", _COVER),),
    least=1,
    most=120,
)

_GROWTH = "The papers forecast one year only"
COST_GROWTH = _percent("cost_growth_pct", "Yearly growth of cost beyond the last forecast.", "0", _GROWTH, -99)
DEMAND_GROWTH = _percent("demand_growth_pct", "Yearly growth of demand beyond the last forecast.", "0", _GROWTH, -99)

SIZING = (CONFIDENCE, COST_VOLATILITY, DEMAND_VOLATILITY, PERSISTENCE, COST_SWING, DEMAND_SWING)
OF_COMMANDS = (*SIZING, COVER_INVOICES, COVER_MONTHS, COST_GROWTH, DEMAND_GROWTH)
