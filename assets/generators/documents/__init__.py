"""The documents of the generator charges."""

from assets.generators.documents.statement import planned

__all__ = ["planned"]
