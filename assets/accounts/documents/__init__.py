"""Statements of account, and what every scheme's invoices share."""

from assets.accounts.documents.statement import planned

__all__ = ["planned"]
