"""Checks and their results, whichever tool runs them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from semsettle.calendar import Period, Year
from semsettle.errors import listing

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

    def remedy_for(self, period: Period) -> str:
        return self.remedy.replace("{period}", str(period)).replace("{year}", str(Year.of(period.span.first)))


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

    def describe(self, status: str, period: Period, waiver: str = "") -> str:
        """What was found, for a `status` other than passed. `waiver` is the command that would go on past a failure."""
        check, problems = self.check, listing(self.problems, self.count)
        if status == "waived":
            return f"Waived {check.name}:\n{problems}"
        if status == "warned":
            return f"Warning from {check.name}:\n{problems}\n  {check.remedy_for(period)}"
        way_past = f"\n  {waiver}" if check.level is Level.WAIVABLE else ""
        return f"The check {check.name} failed:\n{problems}\n{check.remedy_for(period)}{way_past}"
