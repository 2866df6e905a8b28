"""The four classes of reserve, and the six requirements that they count towards."""

import numpy as np
from numpy.typing import NDArray

Whole = NDArray[np.int64]
Flags = NDArray[np.bool_]

CLASSES = (("IE", "dynamic"), ("NI", "dynamic"), ("IE", "static"), ("NI", "static"))
"""As zone and quality, in the order of preference between results of equal cost and size."""
REQUIREMENTS = (("IE", "dynamic"), ("NI", "dynamic"), ("IE", "any"), ("NI", "any"), ("ALL", "dynamic"), ("ALL", "any"))
"""Each comes before any that includes it."""
COUNTS: Whole = np.array(
    [[zone in ("ALL", z) and quality in ("any", q) for z, q in CLASSES] for zone, quality in REQUIREMENTS], np.int64
)
"""1 where a class (column) counts towards a requirement (row)."""

MOST_KW = 10**9
MOST_MICRO_EUR = 10**15
"""With these limits on a step, no sum overflows 64 bits."""

_SURCHARGES = np.array([16, 18, 19, 20], np.int64)


def ranking_cost(prices: Whole) -> Whole:
    """By class, a cost per kW whose one minimum is the cheapest result, then the smallest, then the first by class.

    Neighbouring results differ by at most 1 kW in each class and in total. Between them the surcharges
    cannot outweigh one unit of price, nor their differences one kW.
    """
    return prices * 64 + _SURCHARGES
