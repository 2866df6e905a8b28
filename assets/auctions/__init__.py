"""The reserve auctions: the day-ahead DASSA, and the RAD that tops it up."""

from assets.auctions.stages import PROVIDERS
from assets.scheme import Scheme

SCHEME = Scheme("auctions", (PROVIDERS,), order=10)
