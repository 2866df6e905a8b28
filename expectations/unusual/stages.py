"""The comparisons of each stage that has any."""

from expectations.unusual import fass, markets, pso
from expectations.unusual.comparison import Comparison

COMPARISONS: dict[str, tuple[Comparison, ...]] = {
    "tariff": fass.TARIFF,
    "publication": fass.PUBLICATION,
    "charges": fass.CHARGES,
    "cashflow": fass.CASHFLOW,
    "review": fass.REVIEW,
    "providers": markets.PROVIDERS,
    "generators": markets.GENERATORS,
    "pso-levy": pso.LEVY,
}
