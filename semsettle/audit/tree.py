"""What an explanation is made of. `dataclasses.asdict` of it is the JSON form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from semsettle.parameters import Setting


@dataclass(frozen=True)
class Formula:
    """A model or a macro, as a run sealed it."""

    name: str
    kind: str
    """result, working or macro."""
    rule: str
    """The comment that it opens with: the rule in words, and its paper and section."""
    code: str
    assumption: str | None = None


@dataclass(frozen=True)
class Lines:
    """Every `step`th line of a file from `first` to `last`."""

    first: int
    last: int
    step: int = 1


@dataclass(frozen=True)
class Source:
    """The lines of one loaded file."""

    load_id: int
    file: str
    """Its name, and then that of the sheet or the zip's member, if it has those."""
    original: str
    loaded_by: str
    loaded_at: str
    withdrawn: bool
    lines: Sequence[Lines]


@dataclass(frozen=True)
class Parameter:
    setting: Setting
    file: str | None
    """The loaded file that gave the value, or None if it is built in."""


@dataclass(frozen=True)
class Finding:
    check: str
    about: str
    table: str
    status: str
    waiver: str | None
    count: int
    problems: Sequence[str]


@dataclass(frozen=True)
class RunNote:
    run_id: int
    stage: str
    period: str
    run_type: str | None
    run_date: date
    sealed_by: str
    sealed_at: str
    journal_head: str
    version: str
    source_hash: str | None
    frameworks: Mapping[str, str]
    superseded_by: int | None
    dates: Mapping[str, date | list[date]]
    parameters: Sequence[Parameter]
    checks: Sequence[Finding]
    warnings: Sequence[str]
    calendar: Sequence[Source] = ()
    """The lines of `working_days` that were in force for the days that it counted."""
    is_prepared: bool = False
    """It is a draft for release, and counts nowhere."""


@dataclass(frozen=True)
class Step:
    """Some rows of one table, and what they were made from."""

    table: str
    kind: str
    """result or input."""
    about: str
    count: int
    rows: Sequence[Mapping[str, Any]] = ()
    """All of them, or the first few of many."""
    totals: Mapping[str, Any] = field(default_factory=dict)
    """Over all the rows, of amounts that can be added."""
    runs: Sequence[int] = ()
    """The runs that sealed the rows of a result."""
    sources: Sequence[Source] = ()
    formulas: Sequence[Formula] = ()
    """The table's own model first, then the working models and macros behind it."""
    parameters: Sequence[Parameter] = ()
    parents: Sequence["Step"] = ()
    followed: str = "yes"
    """Or `elsewhere`, where another branch has the same rows, or `no`, where the tree stops short."""
    drill: str | None = None
    """A command that explains the first row alone."""

    @property
    def columns(self) -> list[str]:
        """Those that tell a reader something."""
        hidden = {"journal_head", *(["run_id"] if len(self.runs) == 1 else [])}
        return [c for c in self.rows[0] if c not in hidden and any(row[c] is not None for row in self.rows)]


@dataclass(frozen=True)
class Explanation:
    tree: Step
    runs: Sequence[RunNote]
    """Every run whose rows are in the tree."""
