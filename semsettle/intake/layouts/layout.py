"""Where in a table a dataset's columns are. What the file says of their meaning is left to `context`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import polars as pl

from semsettle.contracts import Column, Dataset, Kind
from semsettle.errors import Refusal
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.statements import Statement, Topic, Weight
from semsettle.intake.tables import Table
from semsettle.intake.values.instants import Clock

Step = Callable[[pl.DataFrame, Findings], pl.DataFrame]
Series = Mapping[str, pl.Expr]
"""The text of each of a contract's columns, from a row of the table."""
MINUTES = "minutes"
"""A column that prices may have in place of their periods' ends."""


class Unrecognised(Refusal):
    """A sheet that is nothing like any dataset."""


class OtherMarket(Refusal):
    """A publisher's file for another auction, zone or series. An archive may hold such files beside those wanted."""


@dataclass(frozen=True)
class Layout:
    name: str
    table: Table
    dataset: Dataset
    """The contract by which the cells are parsed. Later steps bring the rows to that of the dataset of this name."""
    series: Sequence[Series]
    """A row of the table gives a row for each: one for each unit, say, or for each period of a day."""
    sift: Sequence[Step] = ()
    """Leave out rows of the table."""
    clean: Sequence[Step] = ()
    """Leave out rows of the series, still as text."""
    convert: Sequence[Step] = ()
    """Applied to each batch once it is parsed."""
    finish: Sequence[Step] = ()
    """Applied last, to all the rows at once."""
    consulted: Sequence[str] = ()
    """The headings of the columns that are heeded without being in a series."""
    known: Mapping[Topic, Statement] = field(default_factory=dict)
    """What a file says by being in this layout."""
    misnamed: Sequence[str] = ()
    """Headings that are known not to mean what they say."""
    headings: Mapping[str, str] = field(default_factory=dict)
    """What a message calls each column."""
    dates: str | None = None
    decimal: str | None = None
    is_chosen: bool = False
    """Whether the user or a publisher's layout chose the column of figures, so that others may be left out."""
    is_daily: bool = False
    """Whether a row's times are counted from its date, so that one offset cannot serve for them."""
    has_gaps: bool = False
    """Whether its publisher leaves out figures, so that one which cannot be placed without them is left out too."""
    last_wins: bool = False
    """Whether a later row corrects an earlier one that has its key."""
    spare_periods: bool = False
    """Whether it has empty cells for periods that a day does not have."""
    clocks: Mapping[str, Clock] = field(default_factory=dict)
    precise: Sequence[str] = ()
    """The columns whose figures will be multiplied, so that a seventh decimal counts."""

    @property
    def figure(self) -> str:
        """The first figure that each row must have."""
        return next(c.name for c in self.dataset.columns if c.kind is Kind.DECIMAL and not c.optional)

    def batches(self, findings: Findings) -> Iterator[pl.DataFrame]:
        """The rows of the table that are wanted."""
        return (through(self.sift, batch, findings) for batch in self.table.batches(findings))

    def cells(self, findings: Findings) -> Iterator[pl.DataFrame]:
        """Batches of text, under the contract's column names."""
        return (through(self.clean, self.unfolded(batch), findings) for batch in self.batches(findings))

    def unfolded(self, batch: pl.DataFrame) -> pl.DataFrame:
        parts = [batch.select(LINE, **series) for series in self.series]
        return pl.concat(parts).sort(LINE, maintain_order=True) if parts[1:] else parts[0]


def through(steps: Sequence[Step], rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    for step in steps:
        rows = step(rows, findings)
    return rows


def dropping(unwanted: pl.Expr, noun: str, why: str = "") -> Step:
    return lambda rows, findings: findings.without(rows, unwanted, noun, why)


def is_blank(cell: pl.Expr, *marks: str) -> pl.Expr:
    """`marks` are what else a publisher writes for no figure, in lower case."""
    return cell.str.strip_chars().str.to_lowercase().fill_null("").is_in(["", *marks])


def firmly(source: str, **values: str) -> dict[Topic, Statement]:
    """What is `known` of a layout, by the topics' names in lower case."""
    return {Topic[name.upper()]: Statement((value,), source, Weight.FIRM) for name, value in values.items()}


def altered(dataset: Dataset, *columns: Column, without: Sequence[str] = ()) -> Dataset:
    """A contract with these columns added, or in place of those of their names."""
    kept = {column.name: column for column in (*dataset.columns, *columns) if column.name not in without}
    return replace(dataset, columns=tuple(kept.values()))
