"""What came of replaying a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from semsettle.journal.records import Run


@dataclass(frozen=True)
class Comparison:
    """`asdict` of this is what a worker answers, so a field may be added and never changed."""

    failure: str | None = None
    """Why the run could not be built again."""
    differing: int = 0
    differences: Sequence[str] = ()
    """In words, the first rows of each table that came out differently."""
    failed_checks: Mapping[str, str] = field(default_factory=dict)
    """What each check finds now and did not find when the run was sealed."""


@dataclass(frozen=True)
class Replayed:
    run: Run
    comparison: Comparison
    changed_rules: Sequence[str] = ()
    """Where the installed rules are not those that it sealed."""

    @property
    def result(self) -> str:
        return "failed" if self.comparison.failure else "differs" if self.comparison.differing else "same"
