"""What reading a table turned up: problems that refuse it, and notes for the user."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from semsettle.errors import Refusal, counted, listing

LINE = "source_line"
PART = "source_sheet"
SHOWN = 20
ENOUGH = 10_000
"""With this many problems found, the rest of a large file is left unread."""


@dataclass
class Findings:
    problems: list[tuple[int, str]] = field(default_factory=list)
    count: int = 0
    dropped: Counter[tuple[str, str]] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)

    def problem(self, line: int, text: str, column: str | None = None) -> None:
        self.count += 1
        self.problems.append((line, f"line {line}{f', column {column}' if column else ''}: {text}"))

    def problems_in(self, rows: pl.DataFrame, word: Callable[[dict[str, Any]], str], column: str | None = None) -> None:
        """Count a problem for each row, and word the first few."""
        self.count += max(rows.height - SHOWN, 0)
        for row in rows.head(SHOWN).iter_rows(named=True):
            self.problem(row[LINE], word(row), column)

    def drop(self, count: int, noun: str, why: str = "") -> None:
        if count:
            self.dropped[noun, why] += count

    def without(self, rows: pl.DataFrame, unwanted: pl.Expr, noun: str, why: str = "") -> pl.DataFrame:
        kept = rows.filter(~unwanted.fill_null(False))
        self.drop(rows.height - kept.height, noun, why)
        return kept

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @property
    def remarks(self) -> list[str]:
        dropped = [f"dropped {counted(count, noun)} {why}".strip() for (noun, why), count in self.dropped.items()]
        return [*self.notes, *dropped]

    def refusal(self, name: str, dataset: str) -> Refusal:
        lines = listing([text for _, text in sorted(self.problems, key=lambda pair: pair[0])], self.count, SHOWN)
        return Refusal(f"Cannot load {name} as {dataset}:\n{lines}\nPut these right and load it again.")


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else f"{text[:60]}...")
