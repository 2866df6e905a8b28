"""Other System Charges on generators: trips, short notice and performance incentives."""

from assets.generators.stages import GENERATORS
from assets.scheme import Scheme

SCHEME = Scheme("generators", (GENERATORS,), order=40)
