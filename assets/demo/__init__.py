"""The generated market. Each scheme has a module here of its own name, with one function, `play(demo)`."""

import random
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Protocol

import polars as pl

from semsettle.workspace.folder import Workspace

Rows = pl.DataFrame | Sequence[Mapping[str, object]]


class Demo(Protocol):
    """A workspace in which to act as a user would."""

    workspace: Workspace

    def random(self, topic: str) -> random.Random:
        """A seeded generator that no other topic's draws disturb."""

    def load(self, label: str, **datasets: Rows) -> None:
        """Write each dataset as a CSV file under `generated/label/`, and load them."""

    def run(self, stage: str, periods: str, run_type: str | None = None, on: date | None = None) -> None: ...

    def cancel(self, document: str, reason: str, on: date) -> None: ...

    def rows(self, query: str) -> list[dict[str, Any]]:
        """The answer to a query, as `semsettle sql` would give it."""

    def say(self, line: str) -> None:
        """Add a line to the summary."""
