"""What a dataset or a result table holds.

A dataset's declaration gives its reader, validation, template, dbt source, Dagster asset and
reference page. A result table's is its dbt contract.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum

from semsettle.sqltext import name, names


class Kind(Enum):
    """A type of input cell: how it is stored, and how to describe it to someone who got it wrong."""

    ID = ("varchar", "an identifier such as SU_400101")
    TEXT = ("varchar", "text")
    CODE = ("varchar", "a code in lower case, such as large_wind")
    DECIMAL = ("decimal(18,6)", "a number such as 1234.56")
    INTEGER = ("bigint", "a whole number")
    BOOLEAN = ("boolean", "true or false")
    DATE = ("date", "a date such as 2023-10-29")
    MONTH = ("varchar", "a month such as 2023-10")
    YEAR = ("varchar", "a year such as 2023/24")
    INSTANT = ("timestamptz", "a time such as 2023-10-29T01:17:05Z")
    HALF_HOUR = ("timestamptz", "the start of a half-hour, such as 2023-10-29T01:30:00Z")
    DAY_OR_HALF_HOUR = ("timestamptz", "a date, or the start of a half-hour")

    def __init__(self, sql_type: str, form: str) -> None:
        self.sql_type = sql_type
        self.form = form


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    about: str = ""
    choices: tuple[str, ...] = ()
    optional: bool = False
    """Whether the column may be left out of a file, or its cells left blank."""
    default: str | None = None
    """What a blank cell of an optional column stands for."""

    @property
    def form(self) -> str:
        return f"one of {', '.join(self.choices)}" if self.choices else self.kind.form


@dataclass(frozen=True)
class RowRule:
    """A SQL condition that no row may make false, and what to say if one does."""

    holds: str
    otherwise: str


@dataclass(frozen=True)
class Dataset:
    name: str
    about: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    """A later load replaces the earlier rows that have the same key."""
    time: str | None = None
    """The column that places a row in a period."""
    until: str | None = None
    """The column that holds the last day of a row that stays valid from `time` on."""
    within_key: tuple[str, ...] = ()
    """What tells apart the rows of one key, where a key holds several."""
    label: str | None = None
    """A key column of free text. Retyped in other capitals or spacing, it is the same key."""
    by_month: bool = False
    """Stored as a file per month, so that a month's run reads only that month."""
    rules: tuple[RowRule, ...] = ()
    reshape: str | None = None
    """A query on `rows` that gives the rows to keep, if they are not those of the file."""
    calendar_year: str | None = None
    """In place of `time`, a column of calendar years. A run reads only those that its window touches."""
    owner: str | None = None
    """A column outside the key that says whose a row is. A load may replace another's row only with `--replace`."""

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def types(self) -> dict[str, str]:
        return {column.name: column.kind.sql_type for column in self.columns}

    @property
    def order(self) -> tuple[str, ...]:
        return self.key + self.within_key

    @property
    def last_day_sql(self) -> str:
        """For rows that last: `until`, or else the day before the next row of the key begins, or else null."""
        assert self.time
        assert self.until
        subject = names(column for column in self.key if column != self.time)
        next_from = f"lead({name(self.time)}) over (partition by {subject} order by {name(self.time)})"
        return f"coalesce({name(self.until)}, {next_from} - 1)"


@dataclass(frozen=True)
class Table:
    """A result that a stage seals."""

    name: str
    about: str
    stage: str
    types: Mapping[str, str]
    key: tuple[str, ...]
    nullable: tuple[str, ...] = ()
    notes: Mapping[str, str] = field(default_factory=dict)
    """What each column means, with its unit and sign."""
    figures: Mapping[str, str] = field(default_factory=dict)
    """Headline figures, each a SQL aggregate over one period's rows."""
    bulk: bool = False
    """Too large to sort when it is sealed, or to scan for repeated keys."""
    cumulative: bool = False
    """Every run's rows stay in force, as issued documents do."""
    carries_head: bool = False
    """Shown with the hash of the journal entry that sealed it."""
    numbered: tuple[str, str] | None = None
    """A column and a prefix: sealing gives each row the next number of an unbroken series."""
    explain: Mapping[str, list[str] | str | bool] = field(default_factory=dict)
    """How `explain` finds the rows of a table that this one reads, where shared key columns would mislead."""

    @property
    def stored_types(self) -> dict[str, str]:
        return {**({self.numbered[0]: "varchar"} if self.numbered else {}), **self.types}

    @property
    def order(self) -> tuple[str, ...]:
        return self.numbered[:1] if self.numbered else self.key
