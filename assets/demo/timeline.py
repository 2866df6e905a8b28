"""The periods of a demo that runs up to a given day. They follow from the product's own timetables."""

from dataclasses import dataclass
from datetime import date

from assets.fass.schedule import timetabled_date
from assets.fass.terms import submission_date
from assets.fass.timetable import MONTHS_LATER
from assets.pso.terms import levy_date
from semsettle.calendar import DAY, FIRST_YEAR, Month, Period, Year, runnable
from semsettle.errors import Refusal
from semsettle.state import WorkspaceState

MONTHS_CHARGED = MONTHS_LATER["M+13"] + 1
"""Just enough for every type of run to have fallen due."""
YEARS_BEHIND_A_LEVY = 4
"""It reconciles Y-2, whose curtailment is compensated only after two curtailed years."""


def rate_decided_on(year: Period) -> date:
    return submission_date(year) + 55 * DAY


def levy_decided_on(year: Period) -> date:
    return levy_date(year) + 30 * DAY


def require_playable(day: date) -> None:
    first = levy_decided_on(FIRST_YEAR.shift(YEARS_BEHIND_A_LEVY))
    beyond = Year.of(runnable().last).shift(1)
    last = min(submission_date(beyond), levy_date(beyond)) - DAY
    if not first <= day <= last:
        raise Refusal(
            f"A market that runs up to {day} would need periods that cannot be run: those before {FIRST_YEAR}, "
            f"or from {beyond} on. Give a --date from {first} to {last}."
        )


@dataclass(frozen=True)
class Timeline:
    today: date
    months: tuple[Month, ...]
    """From go-live to the last month whose invoices have fallen to be issued."""
    invoiced_on: dict[Month, date]

    @classmethod
    def up_to(cls, today: date, state: WorkspaceState) -> "Timeline":
        last = Month.of(today)
        while timetabled_date(state, last) > today:
            last = last.shift(-1)
        months = tuple(last.shift(n) for n in range(1 - MONTHS_CHARGED, 1))
        return cls(today, months, {month: timetabled_date(state, month) for month in months})

    @property
    def go_live(self) -> date:
        return self.months[0].span.first

    @property
    def last_invoiced_on(self) -> date:
        return self.invoiced_on[self.months[-1]]

    @property
    def resettled(self) -> Month:
        """The month whose M+4 run is the latest."""
        return self.months[-1].shift(-MONTHS_LATER["M+4"])

    @property
    def auctioned(self) -> tuple[Month, ...]:
        """The costs of earlier months are loaded as totals."""
        return self.months[-2:]

    @property
    def recent(self) -> tuple[Month, ...]:
        """The months with generator charges and bank payments. The first one's invoices fell due by the last's end."""
        return self.months[-3:]

    def years_on(self, period: Period) -> int:
        """From the tariff year of the last month invoiced to that of a period. It is negative for an earlier one."""
        return Year.of(period.span.first).start - Year.of(self.months[-1].span.first).start

    @property
    def tariff_years(self) -> list[Year]:
        """Those that have been proposed. The last may still await its decision."""
        starts = range(Year.of(self.go_live).start, self.today.year + 1)
        return [year for year in map(Year, starts) if submission_date(year) <= self.today]

    @property
    def levy_years(self) -> list[Year]:
        """The last that has been decided, and any that awaits its decision."""
        years = [Year(self.today.year - 1), Year(self.today.year)]
        decided = max(year for year in years if levy_decided_on(year) <= self.today)
        return [year for year in years if decided <= year and levy_date(year) <= self.today]
