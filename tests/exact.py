"""Rounding on exact fractions, for working out expected values apart from the product's code."""

import math
from fractions import Fraction


def rounded(value, places=2):
    """Half away from zero."""
    value = Fraction(value)
    size = Fraction(math.floor(abs(value) * 10**places + Fraction(1, 2)), 10**places)
    return size if value >= 0 else -size
