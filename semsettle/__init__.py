"""Tariffs and settlement for the all-island electricity market.

The supported Python surface is listed in docs/python.md. Every other name is internal.
"""

from semsettle.errors import Refusal

__version__ = "1.1.0"
__all__ = ["Refusal", "__version__"]
