"""The all-island System Services charge on suppliers (FASS)."""

from assets.fass.parameters import OF_COMMANDS
from assets.fass.stages import CASHFLOW, CHARGES, PUBLICATION, REVIEW, TARIFF
from assets.scheme import Scheme

SCHEME = Scheme("fass", (TARIFF, PUBLICATION, CHARGES, CASHFLOW, REVIEW), order=20, parameters=OF_COMMANDS)
