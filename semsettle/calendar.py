"""The market calendar. Days, months and years run from Irish local midnight; instants are UTC."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from types import MappingProxyType
from typing import Self
from zoneinfo import ZoneInfo

from semsettle.errors import Refusal

MARKET_ZONE = ZoneInfo("Europe/Dublin")
DAY = timedelta(days=1)
HALF_HOUR = timedelta(minutes=30)
YEARS_AHEAD = 5

WorkingDays = Mapping[date, bool]
"""The days on which a workspace overrules the usual calendar, each with whether it is a working day."""
_AS_USUAL: WorkingDays = MappingProxyType({})
_SUPPOSED_DAY: ContextVar[date | None] = ContextVar("supposed_day", default=None)


def today() -> date:
    return _SUPPOSED_DAY.get() or datetime.now(MARKET_ZONE).date()


@contextmanager
def as_of(day: date) -> Iterator[None]:
    """Take `day` for today, so that the demo can play out its past. The journal's own times stay true."""
    token = _SUPPOSED_DAY.set(day)
    try:
        yield
    finally:
        _SUPPOSED_DAY.reset(token)


def midnight(day: date) -> datetime:
    """The instant at which a market day begins."""
    return datetime.combine(day, time(), MARKET_ZONE).astimezone(UTC)


@dataclass(frozen=True)
class Span:
    """The market days from `first` to `last`, inclusive."""

    first: date
    last: date

    @property
    def starts_at(self) -> datetime:
        return midnight(self.first)

    @property
    def ends_at(self) -> datetime:
        return midnight(self.last + DAY)

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def half_hours(self) -> list[datetime]:
        start = self.starts_at
        return [start + n * HALF_HOUR for n in range((self.ends_at - start) // HALF_HOUR)]

    def overlaps(self, other: "Span") -> bool:
        return self.first <= other.last and other.first <= self.last

    def joined(self, other: "Span") -> "Span":
        return Span(min(self.first, other.first), max(self.last, other.last))


ALL_TIME = Span(date(1900, 1, 1), date(2199, 12, 31))


@dataclass(frozen=True, order=True)
class Month:
    """A calendar month, written 2023-10."""

    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day.year, day.month)

    @property
    def span(self) -> Span:
        after = self.shift(1)
        return Span(date(self.year, self.number, 1), date(after.year, after.number, 1) - DAY)

    def shift(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def __str__(self) -> str:
        return f"{self.year}-{self.number:02}"


@dataclass(frozen=True, order=True)
class Year:
    """A tariff or PSO year, from 1 October to 30 September, written 2023/24."""

    start: int

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day.year if day.month >= 10 else day.year - 1)

    @property
    def span(self) -> Span:
        return Span(date(self.start, 10, 1), date(self.start + 1, 9, 30))

    def shift(self, years: int) -> "Year":
        return Year(self.start + years)

    def __str__(self) -> str:
        return f"{self.start}/{(self.start + 1) % 100:02}"


Period = Month | Year
FIRST_YEAR = Year(2007)


def periods_in(kind: type[Period], span: Span) -> list[Period]:
    """The months or years that a span touches, in order."""
    periods: list[Period] = []
    period = kind.of(span.first)
    while period.span.first <= span.last:
        periods.append(period)
        period = period.shift(1)
    return periods


def parse_day(text: str) -> date:
    try:
        if ALL_TIME.first <= (found := date.fromisoformat(text)) <= ALL_TIME.last:
            return found
    except ValueError:
        pass
    raise ValueError(f"'{text}' is not a date such as 2023-08-25.")


def parse_period(text: str) -> Period:
    if found := re.fullmatch(r"((?:19|20|21)\d\d)-(0[1-9]|1[0-2])", text):
        return Month(int(found[1]), int(found[2]))
    if re.fullmatch(r"(19|20|21)\d\d/\d\d", text) and str(year := Year(int(text[:4]))) == text:
        return year
    raise Refusal(f"'{text}' is not a period. Write a month as 2023-10 and a year as 2023/24.")


def parse_month(text: str, why: str) -> Month:
    """`why` says that a month is needed, as in "A review is of a month"."""
    if not isinstance(period := parse_period(text), Month):
        raise Refusal(f"{why}, and {text} is a year. Write a month as {Month.of(period.span.first)}.")
    return period


def parse_year(text: str, why: str) -> Year:
    if not isinstance(period := parse_period(text), Year):
        raise Refusal(f"{why}, and {text} is a month. Write it as {Year.of(period.span.first)}.")
    return period


def parse_span(text: str) -> Span:
    """The days of a period, or of a range written FIRST..LAST."""
    first, dots, last = text.partition("..")
    span = Span(parse_period(first).span.first, parse_period(last if dots else first).span.last)
    if span.first > span.last:
        raise Refusal(f"The range {text} ends before it starts. Put the earlier period first.")
    return span


def runnable() -> Span:
    """From the year in which the single market opened to five years ahead."""
    return FIRST_YEAR.span.joined(Year.of(today()).shift(YEARS_AHEAD).span)


@cache
def _holidays(year: int) -> frozenset[date]:
    import holidays

    ireland = holidays.country_holidays("IE", years=year, observed=True)
    northern_ireland = holidays.country_holidays("GB", subdiv="NIR", years=year, observed=True)
    return frozenset([*ireland, *northern_ireland])


def is_working_day(day: date, own: WorkingDays = _AS_USUAL) -> bool:
    """A weekday that is a public holiday in neither jurisdiction (an assumption), unless `own` says otherwise."""
    return own.get(day, day.weekday() < 5 and day not in _holidays(day.year))


def add_working_days(day: date, count: int, own: WorkingDays = _AS_USUAL) -> date:
    """The `count`th working day after `day`, or before it if `count` is negative."""
    step = DAY if count > 0 else -DAY
    for _ in range(abs(count)):
        day += step
        while not is_working_day(day, own):
            day += step
    return day


def working_days_before(day: date, count: int, own: WorkingDays) -> list[date]:
    """The last `count` of them, earliest first."""
    return [add_working_days(day, -back, own) for back in range(count, 0, -1)]
