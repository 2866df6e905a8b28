"""How far beyond its own days a month reads ramps, exchange rates and working days."""

from datetime import date

from semsettle.calendar import DAY, Period, Span, Year
from semsettle.stages import DayAfterWindow, Window

_FRIDAY = 4


class RatesWindow(Window):
    """From the August before the tariff year to the last ECB rate of the month's last week."""

    def around(self, period: Period) -> Span:
        last = period.span.last
        return Span(date(Year.of(last).start, 8, 1), last + max(_FRIDAY - last.weekday(), 0) * DAY)


# The months given are the most that each can touch. A month's last ramp may end on the day after it.
RAMPS = DayAfterWindow(0, 1)
AVAILABILITY = DayAfterWindow(None, 1)
RATES = RatesWindow(-13, 1)
WORKING_DAYS = Window(-13, None)

AUGUST_BEFORE = """
    month(date) = 8 and year(date) = year({ends_at} - interval 1 day - interval 9 month)
    and exists (from {fx_rates} where basis = 'forward')
"""
"""The working days that can move an exchange rate. Any others move only the dates of documents not yet issued."""


def within_reach(time_column: str) -> str:
    """The rows that concern a month. Those after it do only for a unit whose ramp may run past its end."""
    return f"""
        "{time_column}" < {{ends_at}} or unit_id in (
            select unit_id from {{ramps}}
            where started_at < {{ends_at}} and coalesce(ended_at, started_at + interval 24 hour) >= {{ends_at}}
        )
    """
