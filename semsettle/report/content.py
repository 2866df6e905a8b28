"""What a scheme puts in the report. All text is plain: the templates escape it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from semsettle.journal.records import Run
from semsettle.money import plain
from semsettle.printing import text_of
from semsettle.workspace.snapshot import Snapshot


def shown(value: object) -> str:
    """A value as a page shows it. An amount keeps every digit, and gains separators."""
    return f"{Decimal(plain(value)):,f}" if isinstance(value, Decimal) else text_of(value)


@dataclass(frozen=True)
class RunLink:
    """A cell that leads to a run's page."""

    run_id: int


@dataclass(frozen=True)
class Grid:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    folded: bool = False
    """Closed until it is clicked."""

    @property
    def numeric(self) -> list[bool]:
        return [any(type(row[n]) in (int, Decimal) for row in self.rows) for n in range(len(self.header))]


def grid(title: str, columns: Mapping[str, str], rows: Sequence[Mapping[str, Any]], *, folded: bool = False) -> Grid:
    """Some columns of some rows, under the given headings. A `run_id` becomes a link."""
    cells = [[RunLink(row[c]) if c == "run_id" and row[c] else row[c] for c in columns] for row in rows]
    return Grid(title, list(columns.values()), cells, folded)


@dataclass(frozen=True)
class Shape:
    """An SVG element."""

    tag: str
    attributes: Mapping[str, object]
    text: str = ""
    tip: str = ""
    href: str = ""


@dataclass(frozen=True)
class Picture:
    title: str
    width: float
    height: float
    shapes: Sequence[Shape]
    legend: Sequence[tuple[str, str]] = ()
    """Each entry's style and words."""


@dataclass(frozen=True)
class Headline:
    label: str
    value: str
    note: str


@dataclass(frozen=True)
class Section:
    name: str
    """One word, for the menu."""
    title: str
    lead: str
    blocks: Sequence[Picture | Grid]
    headline: Headline | None = None


@dataclass(frozen=True)
class Invoice:
    invoice_id: str
    participant_id: str
    run_id: int
    kind: str
    invoice_date: date
    due_date: date
    currency: str
    net: Decimal
    gross: Decimal


@dataclass(frozen=True)
class Chapter:
    """A scheme's part of the report: the `CHAPTER` of its `report.py`."""

    order: int
    sections: Callable[[Snapshot], Sequence[Section]]
    """None in a workspace that does not use the scheme."""
    explained: Mapping[str, str] = field(default_factory=dict)
    """By stage, the table that a run's page follows back to its inputs."""
    invoices: Callable[[Snapshot], Sequence[Invoice]] = lambda _snapshot: ()
    workings: Callable[[Snapshot, Run], Mapping[str, Sequence[Grid]]] = lambda _snapshot, _run: {}
    """The sums behind each invoice of a run that issued some, by its number."""
