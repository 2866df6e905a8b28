"""What a user may say about how to read a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from semsettle.calendar import MARKET_ZONE

POINT, COMMA = "point", "comma"
DAY_FIRST, MONTH_FIRST = "day-first", "month-first"
START, END = "start", "end"
MIDNIGHT, EVE = "00:00", "23:00"
"""When a date's periods start: on the day, or with the market's trading day, on the evening before."""
_ASSUMED = {"timezone": MARKET_ZONE.key, "stamp": START}


@dataclass(frozen=True)
class Options:
    dataset: str | None = None
    timezone: str | None = None
    negate: bool = False
    version: str | None = None
    replace: str | None = None
    stamp: str | None = None
    sheet: str | None = None
    map: Mapping[str, str] | None = None
    """The unit whose readings each of these columns holds."""
    decimal: str | None = None
    dates: str | None = None
    unit: str | None = None
    interval: int | None = None
    """The minutes that a row covers."""
    day_start: str | None = None
    columns: Mapping[str, str] | None = None
    """The name by which to read each of these columns."""
    ignore: Sequence[str] | None = None
    where: Mapping[str, str] | None = None
    """The text that a row must have in each of these columns to be loaded."""

    def given(self) -> dict[str, Any]:
        """The options that are not at their defaults, as the journal records them."""
        given = {f.name: getattr(self, f.name) for f in fields(self) if getattr(self, f.name) != f.default}
        return given | ({"ignore": sorted(self.ignore)} if self.ignore else {})

    def match(self, recorded: Mapping[str, Any]) -> bool:
        """Whether a load was made with these options. To give what is assumed anyway changes no row of a load."""
        return _ASSUMED | self.given() == {**_ASSUMED, **recorded}
