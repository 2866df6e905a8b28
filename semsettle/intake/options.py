"""What a user may say about how to read a file."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from semsettle.calendar import MARKET_ZONE

POINT, COMMA = "point", "comma"
DAY_FIRST, MONTH_FIRST = "day-first", "month-first"
START, END = "start", "end"


@dataclass(frozen=True)
class Options:
    dataset: str | None = None
    timezone: str = MARKET_ZONE.key
    negate: bool = False
    version: str | None = None
    replace: str | None = None
    stamp: str = START
    sheet: str | None = None
    map: Mapping[str, str] | None = None
    """The unit whose readings each of these columns holds."""
    decimal: str | None = None
    dates: str | None = None

    def given(self) -> dict[str, Any]:
        """The options that are not at their defaults, as the journal records them."""
        return {f.name: getattr(self, f.name) for f in fields(self) if getattr(self, f.name) != f.default}
