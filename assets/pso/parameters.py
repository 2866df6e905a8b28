"""Parameters of the PSO levy."""

from semsettle.contracts import Kind
from semsettle.parameters import Default, Parameter, assumed, ruled


def _amount(name: str, about: str, default: Default, most: int | None = None) -> Parameter:
    return Parameter(name, Kind.DECIMAL, about, (default,), least=0, most=most)


def _backstop(scheme: int, day: str) -> Parameter:
    about = f"The last day of any REFIT {scheme} support."
    return Parameter(f"refit{scheme}_backstop", Kind.DATE, about, (ruled(day, "CRU/21/04, footnote 13"),))


def _hour(name: str, about: str, value: str) -> Parameter:
    default = assumed(value, "CRU/21/04 3.2.4 refers to the Trading and Settlement Code for FQMCC")
    return Parameter(name, Kind.INTEGER, about, (default,), least=0, most=24)


_BLEND = "CRU/21/04 4.1 uses the deemed market price without defining it"

BACKSTOPS = (_backstop(1, "2027-12-31"), _backstop(2, "2032-12-31"), _backstop(3, "2030-12-31"))
CAPACITY_CHARGE = (
    Parameter(
        "supplier_capacity_price_eur_mwh",
        Kind.DECIMAL,
        "The supplier capacity charge price (PCCSUP), which units out of the market save. Set one for each year.",
        least=0,
    ),
    _hour("capacity_charge_from_hour", "The local hour from which FQMCC is 1.", "7"),
    _hour("capacity_charge_to_hour", "The local hour from which FQMCC is 0 again.", "23"),
)
REFIT_BALANCING = (
    _amount(
        "refit1_balancing_pct",
        "REFIT 1's balancing payment, as a part of the large wind price.",
        ruled("15", "CRU/21/04 2.4.1"),
        most=100,
    ),
    _amount("refit_balancing_eur_mwh", "The balancing payment of REFIT 2 and 3.", ruled("9.90", "CRU/21/04 2.4.1")),
)
KEEPS_REDISPATCH = Parameter(
    "refit_keeps_redispatch",
    Kind.BOOLEAN,
    "Whether suppliers keep compensation for redispatch, by equation 4.5 in place of 4.3.",
    (ruled("false", "CRU/21/04 4.1: equation 4.3 applies until a date that is still to be set"),),
)
REFIT_REVENUE = (
    KEEPS_REDISPATCH,
    _amount("refit_small_wind_mw", "Wind up to this capacity takes the small blend.", assumed("5", _BLEND)),
    _amount("refit_large_blend_pct", "The day-ahead part of larger wind's blend.", assumed("80", _BLEND), most=100),
    _amount("refit_small_blend_pct", "The day-ahead part of smaller wind's blend.", assumed("70", _BLEND), most=100),
)
INDEXED_PART = Parameter(
    "ress_indexed_pct",
    Kind.DECIMAL,
    "The indexed part of the strike price from RESS 3 on, for a competition with no row in `ress_terms`.",
    (assumed("30", "Unconfirmed: from summaries of the later competitions, and not their Terms and Conditions"),),
    least=0,
    most=100,
    refuses_fractions=True,
)
PLAUSIBLE_CLAIM = _amount(
    "plausible_claim_eur_mwh",
    "The most, in size, that a claim which stands may be for each MWh, where no strike price limits it.",
    assumed("500", "Several times any reference price, or any year's mean market price less a strike price"),
)
CLAIM_TOLERANCE = _amount(
    "pso_claim_tolerance_eur",
    "A claim that is this near to the recomputed figure agrees with it.",
    assumed("1", "CRU/21/04 3.3 does not say how a supplier is to round"),
)
CURTAILMENT_THRESHOLD = _amount(
    "curtailment_threshold_pct",
    "The curtailment that triggers compensation, and above which it is paid.",
    ruled("10", "RESS 1 Terms and Conditions 5.6.1 and 5.6.2"),
    most=100,
)
RESETTLEMENT_THRESHOLDS = (
    _amount("pso_resettle_down_eur", "A larger fall in support is resettled.", ruled("1000", "CRU/21/04 3.5")),
    _amount("pso_resettle_up_eur", "A larger rise in support is resettled.", ruled("5000", "CRU/21/04 3.5")),
)
OUTTURN_MONTHS = Parameter(
    "pso_outturn_months",
    Kind.INTEGER,
    "Whole months from the end of a year until its outturn and curtailment fall due.",
    (assumed("6", "CRU/21/04 3.5 asks for M+4 data and gives no date"),),
    least=0,
    most=20,
)
BOND = _amount(
    "pso_bond_eur_mw",
    "The bond that `bad-debt` takes for a RESS project with no row in `pso_bonds`.",
    assumed("25000", "CRU/21/04 3.6 weighs a bond like RESS 1's performance bond, and proposes no size"),
)
