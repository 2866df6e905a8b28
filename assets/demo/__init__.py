"""The generated market. Each scheme has a module here of its own name, with a function for each act that it is in."""

import random
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any, Protocol

import polars as pl

from assets.demo.timeline import Timeline
from semsettle.calendar import Period
from semsettle.journal.records import Run
from semsettle.workspace.folder import Workspace

ACTS = ("begin", "play", "finish")
"""In each, the schemes take turns. What others rest on is begun first, and what rests on others is finished last."""
Rows = pl.DataFrame | Sequence[Mapping[str, object]]


class Demo(Protocol):
    """A workspace in which to act as a user would. To act on an earlier day, use `calendar.as_of`."""

    workspace: Workspace

    @property
    def timeline(self) -> Timeline: ...

    def random(self, topic: str) -> random.Random:
        """A seeded generator that no other topic's draws disturb."""

    def load(self, label: str, **datasets: Rows) -> None:
        """Write each dataset as a CSV file under `generated/label/`, and load them."""

    def run(self, stage: str, periods: str, run_type: str | None = None, *, hold: bool = False) -> list[Run]:
        """Run a stage. With `hold`, an unusual result is kept as a draft."""

    def due(self, stage: str, run_type: str | None = None) -> dict[Period, date]:
        """The periods whose runs the stage's own calendar calls for by now, each with the day that it fell due."""

    def cancel(self, document: str, reason: str) -> None: ...

    def rows(self, query: str) -> list[dict[str, Any]]:
        """The answer to a query, as `semsettle sql` would give it."""

    def say(self, line: str) -> None:
        """Add a line to the summary."""

    def point_out(self, event: str, command: str) -> None:
        """Add something that happened to the closing words, with the words after `semsettle` that show it."""


def through(periods: Iterable[Period]) -> str:
    """Consecutive periods, written as a range."""
    first, *rest = periods
    return f"{first}..{rest[-1]}" if rest else str(first)
