"""The documents of the reserve auctions."""

from assets.auctions.documents.statement import planned

__all__ = ["planned"]
