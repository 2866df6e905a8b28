"""How a value from a table is written for people and scripts."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from semsettle.money import plain


def text_of(value: Any) -> str:
    """A value as it is printed, and as it can be typed back."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, datetime) and value.tzinfo:
        return value.astimezone(UTC).isoformat().replace("+00:00", "Z")
    return str(value)
