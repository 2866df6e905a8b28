"""Parameters of the Other System Charges, from the consultation of April 2011."""

from datetime import date

from semsettle.calendar import Year
from semsettle.contracts import Kind
from semsettle.parameters import Default, Parameter, assumed, ruled

LAST_YEAR = Year(2011)
"""The last tariff year for which the paper gives values."""
_YEARS_BEGIN = (date(2010, 2, 1), date(2010, 10, 1), date(2011, 10, 1))
_WEEK_IN_MINUTES = 7 * 24 * 60


def _by_year(place: str, *values: str) -> tuple[Default, ...]:
    """The paper's value for each of its three years, or one value for them all."""
    return tuple(ruled(value, f"OSC Consultation {place}", _YEARS_BEGIN[n]) for n, value in enumerate(values))


def _number(name: str, about: str, place: str, *values: str, least: int = 0, most: int | None = None) -> Parameter:
    return Parameter(f"osc_{name}", Kind.DECIMAL, about, _by_year(place, *values), least=least, most=most)


def _minutes(name: str, about: str, place: str, value: str, least: int = 0) -> Parameter:
    defaults = _by_year(place, value)
    return Parameter(f"osc_{name}_minutes", Kind.INTEGER, about, defaults, least=least, most=_WEEK_IN_MINUTES)


def _trip(kind: str, words: str, speed: str, constant: str, rate: str) -> tuple[Parameter, ...]:
    return (
        _number(f"trip_{kind}_mw_s", f"The least MW lost per second in a {words}.", "table 2.2", speed),
        _number(f"trip_{kind}_constant", f"Growth per MW of the charge for a {words}.", "table 2.2", constant, most=1),
        _number(f"trip_{kind}_eur", f"The rate for a {words}.", "table 2.3", rate),
    )


def _ramp(kind: str, words: str) -> tuple[Parameter, ...]:
    return (
        _minutes(f"{kind}_factor_1", f"{words} Rate Factor 1.", "table 2.6", "60", least=1),
        _number(f"{kind}_factor_2", f"{words} Rate Factor 2.", "table 2.6", "24"),
        _number(f"{kind}_tolerance_pct", f"{words} Rate Tolerance.", "table 2.6", "110"),
        _number(f"{kind}_eur_mwh", f"The rate for slow {words.lower()}.", "table 2.8", "0.59"),
    )


def _synchronisation(when: str, tolerance: str, factor: str, rate: str) -> tuple[Parameter, ...]:
    return (
        _minutes(f"{when}_sync_tolerance", f"How {when} a unit may synchronise for free.", "table 2.6", tolerance),
        _minutes(f"{when}_sync_factor", f"Divides the further minutes {when}.", "table 2.6", factor, least=1),
        _number(f"{when}_sync_eur_mwh", f"The rate for synchronising {when}.", "table 2.8", rate),
    )


def _declared(characteristic: str, words: str, *rates: str) -> Parameter:
    return _number(f"{characteristic}_eur_mwh", f"The rate for {words}.", "table 2.7", *rates)


YEARLY = (
    _number("trip_threshold_mw", "A trip is charged if it loses more than this.", "table 2.2", "100"),
    *_trip("direct", "direct trip", "15", "0.01", "4000"),
    *_trip("fast", "fast wind down", "3", "0.009", "3000"),
    *_trip("slow", "slow wind down", "1", "0.008", "2000"),
    _minutes("notice_minimum", "Less notice than this has full weight.", "table 2.4", "5", least=1),
    _minutes("notice_medium", "From this notice on, the weight also tapers.", "table 2.4", "20"),
    _minutes("notice_zero", "This much notice is free.", "table 2.4", "480"),
    _minutes("notice_window", "How far back reductions are added together.", "table 2.4", "60"),
    _number("notice_power", "The power of the curve that weights notice.", "table 2.4", "-0.3", least=-10, most=0),
    _number("notice_threshold_mw", "Reductions are charged once they reach this.", "table 2.4", "15"),
    _number("short_notice_eur_mw", "The rate for a short notice declaration.", "tables 2.1, 2.5", "20", "40", "70"),
    *_ramp("loading", "Loading"),
    *_ramp("deloading", "De-Loading"),
    *_synchronisation("early", "15", "60", "2.65"),
    *_synchronisation("late", "5", "55", "26.47"),
    _minutes("late_declaration", "A declaration with less notice is charged double.", "table 2.6", "480"),
    _declared("min_generation", "minimum generation", "1.18"),
    _declared("max_starts", "maximum starts in 24 hours", "0.29", "0.60", "1.00"),
    _declared("min_on_time", "minimum on time", "0.29", "0.60", "1.00"),
    _declared("reactive_leading", "leading reactive power", "0.29"),
    _declared("reactive_lagging", "lagging reactive power", "0.29"),
    _declared("governor_droop", "governor droop", "0.29"),
    _declared("por", "primary operating reserve", "0.12"),
    _declared("sor", "secondary operating reserve", "0.12"),
    _declared("tor1", "tertiary operating reserve 1", "0.12"),
    _declared("tor2", "tertiary operating reserve 2", "0.12"),
    _declared("secondary_fuel", "secondary fuel, which began in 2011/12", "0", "0", "0.12"),
)
"""The rates and constants of tables 2.1 to 2.8, which are set anew for each tariff year."""

DESIGN = (
    _minutes("double_charge", "How long a late declaration is charged double.", "1.3.2", "480"),
    _number("double_charge_factor", "What a late declaration's charge is multiplied by.", "1.3.2", "2", least=1),
    Parameter(
        "osc_improvement_exempt",
        Kind.BOOLEAN,
        "Whether a late declaration that narrows its gap escapes the double charge.",
        _by_year("1.3.2", "false", "false", "true"),
    ),
    _number("min_gen_tolerance_pct", "How near counts as at minimum generation.", "1.3.3, 1.3.4", "5", most=100),
    _number("min_gen_tolerance_mw", "The least that this tolerance can be.", "1.3.3, 1.3.4", "1"),
)

PLAUSIBLE = (
    Parameter(
        "osc_plausible_margin_pct",
        Kind.DECIMAL,
        "How far a trip or a reduction may exceed the unit's availability before it stops the run.",
        (assumed("10", "Output can run a little above what was declared"),),
        least=0,
    ),
    Parameter(
        "osc_plausible_sync_minutes",
        Kind.INTEGER,
        "How far a synchronisation may be from its instruction before it stops the run.",
        (assumed("1440", "More than a day is probably a mistyped date"),),
        least=0,
    ),
)

FX_METHOD = Parameter(
    "osc_fx_method",
    Kind.CODE,
    "How generator charges are turned into sterling.",
    _by_year("2.1", "fixed"),
    choices=("fixed", "august_forward", "ecb_daily", "ecb_weekly", "ecb_monthly"),
)
AUGUST_DAYS = Parameter(
    "osc_fx_august_days",
    Kind.INTEGER,
    "Working days at the end of August over which the forward rate is averaged.",
    _by_year("2.1.2", "5"),
    least=1,
    most=20,
)
STERLING = (FX_METHOD, AUGUST_DAYS)
FIXED_RATE = Parameter(
    "osc_gbp_per_eur",
    Kind.DECIMAL,
    "The fixed exchange rate. Each tariff year needs a value dated within it.",
    _by_year("3.1", "0.85"),
    least=0,
    most=10,
)
GO_LIVE = Parameter(
    "osc_go_live",
    Kind.DATE,
    "The first day on which generators are charged.",
    (ruled("2010-02-01", "OSC Consultation 1.1"),),
)
SETTLEMENT_DAYS = Parameter(
    "osc_settlement_working_days",
    Kind.INTEGER,
    "From month end to the day on which its generator charges are due to be run.",
    (assumed("25", "OSC Consultation 3.1 gives this as typical of EirGrid"),),
    least=0,
    most=365,
)
