"""Checks and their results, whichever tool runs them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

PROBLEMS_KEPT = 50


class Level(StrEnum):
    BLOCKING = "blocking"
    WAIVABLE = "waivable"
    """Blocking, unless the run records a reason to go on."""
    UNUSUAL = "unusual"
    """A warning on which a run that nobody is watching is held for a person."""
    WARNING = "warning"

    @property
    def stops(self) -> bool:
        return self in (Level.BLOCKING, Level.WAIVABLE)


@dataclass(frozen=True)
class Check:
    name: str
    about: str
    tool: str
    level: Level
    table: str
    """The result on which it is shown."""
    remedy: str
    awaits: str = ""
    """The input for want of which it fails. A due run that fails only such checks is late, not failed."""


@dataclass(frozen=True)
class Verdict:
    """What one check found in one period."""

    check: Check
    count: int = 0
    problems: tuple[str, ...] = ()
    """The first few of `count` problems, in words."""
    detail: Mapping[str, Any] = field(default_factory=dict)
    """The tool's own account of the check."""

    @classmethod
    def read(cls, body: Mapping[str, Any]) -> Self:
        check = Check(**{**body["check"], "level": Level(body["check"]["level"])})
        return cls(check, body["count"], tuple(body["problems"]), body["detail"])

    @property
    def is_validation(self) -> bool:
        """Whether Great Expectations gave it. One whose query could not be run has no expectation to show."""
        return self.check.tool == "great_expectations" and "type" in self.detail

    def status(self, waivers: Mapping[str, str]) -> str:
        """One of passed, warned, waived and failed."""
        if not self.count:
            return "passed"
        if not self.check.level.stops:
            return "warned"
        return "waived" if self.check.level is Level.WAIVABLE and waivers.get(self.check.name) else "failed"
