"""Clearing reserve auctions: pure functions on whole numbers, kW and millionths of a euro."""

from semsettle.auctions.clearing import Clearing, clear

__all__ = ["Clearing", "clear"]
