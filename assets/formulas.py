"""Formulas that Python must have as well as dbt, for figures that no run has sealed.

Each is written here once, and tests/platform/test_formulas.py holds it to the model that it names.
"""

from decimal import Decimal
from fractions import Fraction

from semsettle.money import rounded


def rate_for(to_recover_eur: Decimal, demand_mwh: Decimal, places: int) -> Decimal:
    """As `charge_rate` (FASS Recommendations 6.4), for a k-factor that was decided, or a year that is projected."""
    return rounded(Fraction(to_recover_eur) / Fraction(demand_mwh), places)


def vat_on(net: Decimal, vat_pct: Decimal) -> Decimal:
    """As `invoices`, for a supplier's own check of one, and for cover on units that others held."""
    return rounded(Fraction(net) * Fraction(vat_pct) / 100, 2)


def in_euro(euro: Decimal, sterling: Decimal, gbp_per_eur: Decimal) -> Decimal:
    """As `month_actuals`, for the revenue of a month that no tariff or review has yet taken in."""
    return euro + rounded(Fraction(sterling) / Fraction(gbp_per_eur), 2)


def in_sterling(euro: Decimal, gbp_per_eur: Decimal) -> Decimal:
    """As `provider_amounts`, for a statement's lines, whose exchange rate may be published after their run."""
    return rounded(Fraction(euro) * Fraction(gbp_per_eur), 2)
