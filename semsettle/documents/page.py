"""What a document says, apart from its format. Every string here is plain text, and no writer reads markup in it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal

from semsettle.documents.formatting import SYMBOLS, amount


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Notice:
    """Text that the reader must not miss."""

    text: str


@dataclass(frozen=True)
class Facts:
    """Labels and their values, one pair to a line."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Headline:
    """The few labelled figures for which the document is opened."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Party:
    name: str
    details: Sequence[str] = ()


@dataclass(frozen=True)
class Parties:
    """Who is written to and who writes, each under a label."""

    pairs: Sequence[tuple[str, Party]]


@dataclass(frozen=True)
class Grid:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    words: int = 1
    """How many columns, from the left, hold words. The rest hold figures."""
    totals: Collection[int] = ()
    """The rows that are totals. -1 is the last."""


Block = Heading | Text | Notice | Facts | Headline | Parties | Grid


@dataclass(frozen=True)
class Page:
    issuer: str
    title: str
    subtitle: str
    marking: str
    """Who may read it."""
    body: Sequence[Block]
    basis: Sequence[Block]
    """The small print: its run, warnings and assumptions."""
    footer: str


def section(heading: str, about: str, grid: Grid) -> list[Block]:
    """A table under its heading and a word of explanation, or nothing if it has no rows."""
    return [Heading(heading), *([Text(about)] if about else []), grid] if grid.rows else []


def amounts_grid(
    heading: str, lines: Sequence[tuple[str, Decimal]], currency: str = "EUR", totals: Collection[int] = (-1,)
) -> Grid:
    """Labelled amounts, of which the last is usually the total."""
    rows = [(label, amount(value)) for label, value in lines]
    return Grid((heading, f"Amount ({SYMBOLS[currency]})"), rows, totals=totals)
