"""How far a figure may be from what was expected. No stage pins these, so changing one leaves no run stale."""

from semsettle.contracts import Kind
from semsettle.parameters import Parameter, assumed


def _ratio(name: str, about: str, value: str, why: str) -> Parameter:
    return Parameter(name, Kind.DECIMAL, about, (assumed(value, why),), least=1)


def _size(name: str, about: str, value: str, why: str, most: int | None = None) -> Parameter:
    return Parameter(name, Kind.DECIMAL, about, (assumed(value, why),), least=0, most=most)


def _periods(name: str, about: str, value: str, why: str) -> Parameter:
    return Parameter(name, Kind.INTEGER, about, (assumed(value, why),), least=1, most=120)


PERIODS = _periods(
    "unusual_periods",
    "With how many earlier months or years a run is compared.",
    "3",
    "Enough to see past one odd period, and too few to span the seasons",
)
EVENT_MONTHS = _periods(
    "unusual_event_months", "With how many earlier months generator charges are compared.", "12", "Trips are rare"
)
VOLUME_RATIO = _ratio(
    "unusual_volume_ratio",
    "A volume is unusual at more than this many times what was expected, or as far under.",
    "1.5",
    "Between what the seasons do to demand and what MW for MWh does",
)
YEARLY_RATIO = _ratio(
    "unusual_yearly_ratio",
    "The same, for a year's rate, forecast cost or estimated output.",
    "2",
    "The k-factor moves a rate by less",
)
COST_RATIO = _ratio(
    "unusual_cost_ratio",
    "The same, for a price, a month's costs or one category of cost.",
    "3",
    "Auction prices swing more than demand",
)
JUMP_RATIO = _ratio(
    "unusual_jump_ratio",
    "A figure that is small or erratic is unusual only at more than this many times what was expected.",
    "5",
    "Half of what a misplaced decimal point does",
)
SMALL_SHARE = _size(
    "unusual_small_pct",
    "A unit or participant may change by this share of the whole market, unless it jumps after a settled history.",
    "1",
    "Small suppliers enter, grow and leave quickly",
    most=100,
)
NEGLIGIBLE_SHARE = _size(
    "unusual_negligible_pct",
    "A supplier's jump by less than this share of the whole market is never unusual.",
    "0.02",
    "About one megawatt",
    most=100,
)
EVENT_CHARGE = _size(
    "unusual_event_charge_eur",
    "A rise in generator charges by less than this is never unusual.",
    "100000",
    "About one direct trip of a large unit",
)
REPEAT = _size(
    "unusual_repeat_pct",
    "A figure this near to the one that was issued for its period has been accepted already.",
    "10",
    "Resettlement moves readings by less",
    most=100,
)
TYPICAL_COST = _size(
    "unusual_typical_cost_eur_mwh",
    "The forecast cost per MWh that is expected of a market with no history.",
    "6",
    "An order of magnitude, for the first year's sake",
)
TYPICAL_RATIO = _ratio(
    "unusual_typical_cost_ratio",
    "A forecast cost per MWh is unusual at more than this many times the typical one, or as far under.",
    "20",
    "Wide, since it is only to catch thousands and millions",
)

PARAMETERS = (
    PERIODS,
    EVENT_MONTHS,
    VOLUME_RATIO,
    YEARLY_RATIO,
    COST_RATIO,
    JUMP_RATIO,
    SMALL_SHARE,
    NEGLIGIBLE_SHARE,
    EVENT_CHARGE,
    REPEAT,
    TYPICAL_COST,
    TYPICAL_RATIO,
)
