"""Columns and rules that many datasets have."""

from semsettle.contracts import Column, Kind, RowRule

UNIT_ID = Column("unit_id", Kind.ID)
PARTICIPANT_ID = Column("participant_id", Kind.ID)
PERIOD_START = Column("period_start", Kind.HALF_HOUR)
MONTH = Column("month", Kind.MONTH)


def number(name: str, about: str = "", *, optional: bool = False, default: str | None = None) -> Column:
    return Column(name, Kind.DECIMAL, about, optional=optional or default is not None, default=default)


def code(name: str, *choices: str, about: str = "", default: str | None = None) -> Column:
    return Column(name, Kind.CODE, about, choices, optional=default is not None, default=default)


def not_negative(*columns: str) -> tuple[RowRule, ...]:
    return tuple(RowRule(f"{column} >= 0", f"{column} must not be negative") for column in columns)


def positive(*columns: str) -> tuple[RowRule, ...]:
    return tuple(RowRule(f"{column} > 0", f"{column} must be above zero") for column in columns)


def in_order(start: str, end: str) -> RowRule:
    return RowRule(f"{end} >= {start}", f"{end} must not be before {start}")
