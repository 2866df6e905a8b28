"""Parameters of the reserve auctions."""

from semsettle.contracts import Kind
from semsettle.parameters import Default, Parameter, assumed, ruled

_PAPER = "DASSA Top-Up Mechanism"
_OPEN = f"{_PAPER} 7.2.2 leaves floors and caps to be determined"


def _clock(name: str, about: str, default: Default, least: int = 0) -> Parameter:
    return Parameter(
        name, Kind.INTEGER, f"{about}, in minutes after local midnight.", (default,), least=least, most=1440
    )


OFFERS = (
    _clock("trading_day_start_minutes", "When a trading day begins on its eve", ruled("1380", f"{_PAPER} 7.1"), 1),
    _clock("dassa_gate_minutes", "The DASSA gate on the trading day's eve", ruled("930", f"{_PAPER} 7.2.1")),
    _clock("rad_gate_minutes", "The RAD gate on the trading day's eve", ruled("870", f"{_PAPER} 7.2.1")),
    Parameter(
        "offer_max_steps", Kind.INTEGER, "The most steps in an offer curve.", (ruled("10", f"{_PAPER} 7.2.2"),), least=1
    ),
    Parameter("offer_floor_eur_mw", Kind.DECIMAL, "The lowest price of an offer.", (assumed("0", _OPEN),), least=0),
    Parameter("offer_cap_eur_mw", Kind.DECIMAL, "The highest price of an offer. Unset, there is no cap.", least=0),
)
TRADING_CLOSE = Parameter(
    "trading_close_minutes",
    Kind.INTEGER,
    "How long before a period secondary trading closes.",
    (ruled("60", f"{_PAPER} 3"),),
    least=0,
)
LAPSE_CLOSE = Parameter(
    "lapse_close_minutes",
    Kind.INTEGER,
    "How long before a period a holder can last lapse its own order.",
    (assumed("60", f"{_PAPER} gives no time for it. This is when trading closes"),),
    least=0,
)
PLAUSIBLE_SCALAR = Parameter(
    "plausible_scalar",
    Kind.DECIMAL,
    "The highest scalar on a provider's payments that does not stop the run.",
    (assumed("10", "A higher one was probably typed in per cent"),),
    least=0,
)
COMPENSATION = Parameter(
    "compensation_multiplier",
    Kind.DECIMAL,
    "Compensation for an undelivered order, as a multiple of the DASSA price.",
    (assumed("1", f"{_PAPER} 10.2 leaves it to a later consultation"),),
    least=0,
)
