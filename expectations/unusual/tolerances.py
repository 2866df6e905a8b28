"""The ranges within which a figure is usual."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from semsettle import unusual as p
from semsettle.parameters import Parameter

Limits = Mapping[str, float]
"""By the name of the parameter."""


@dataclass(frozen=True)
class Expected:
    """One reason to expect a figure, scaled to the period in hand."""

    value: float
    basis: str
    whole: float = 0
    """What all the subjects of its series came to together."""
    is_new: bool = False
    """The others have a history, and this subject has none."""
    spread: float = math.inf
    """Its highest in the earlier periods as a multiple of its lowest. Infinite if it was absent or nil in any."""


@dataclass(frozen=True)
class Range:
    least: float
    most: float


Tolerance = Callable[[Expected, Limits], Range | None]
"""None if there is nothing to go by."""


def either_way(ratio: Parameter) -> Tolerance:
    def tolerance(expected: Expected, limits: Limits) -> Range | None:
        ends = (expected.value / limits[ratio.name], expected.value * limits[ratio.name])
        return None if expected.is_new else Range(min(ends), max(ends))

    return tolerance


def repeat(expected: Expected, limits: Limits) -> Range:
    margin = abs(expected.value) * limits[p.REPEAT.name] / 100
    return Range(expected.value - margin, expected.value + margin)


def supplier(expected: Expected, limits: Limits) -> Range:
    """A large supplier is steady. A small one may start, grow or stop, but one that has settled does not jump."""
    value, ratio = expected.value, limits[p.VOLUME_RATIO.name]
    small, negligible = (expected.whole * limits[share.name] / 100 for share in (p.SMALL_SHARE, p.NEGLIGIBLE_SHARE))
    most = max(value * ratio, value + small)
    if expected.spread < limits[p.JUMP_RATIO.name]:
        most = min(most, max(value * limits[p.JUMP_RATIO.name], value + negligible))
    return Range(max(min(value / ratio, value - small), 0), most)


def erratic(expected: Expected, limits: Limits) -> Range | None:
    """It may enter the market at any size, and earn nothing in the next period."""
    return None if expected.is_new else _jump(expected, limits, expected.whole * limits[p.SMALL_SHARE.name] / 100)


def events(expected: Expected, limits: Limits) -> Range:
    return _jump(expected, limits, limits[p.EVENT_CHARGE.name])


def _jump(expected: Expected, limits: Limits, margin: float) -> Range:
    return Range(-math.inf, max(expected.value * limits[p.JUMP_RATIO.name], expected.value + margin))
