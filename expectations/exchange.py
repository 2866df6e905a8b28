"""What every scheme that bills in sterling expects of a `gbp_per_eur`."""

from typing import Any

import great_expectations.expectations as gxe

_LEAST, _MOST = 0.5, 1
IMPLAUSIBLE_RATE = f"format('{{:g}} pounds per euro is outside {_LEAST} to {_MOST}', gbp_per_eur::double)"


def plausible_rate() -> Any:
    return gxe.ExpectColumnValuesToBeBetween(column="gbp_per_eur", min_value=_LEAST, max_value=_MOST)
