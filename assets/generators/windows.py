"""How much of the output trace and of the exchange rates a month can need."""

from datetime import date

from semsettle.calendar import DAY, Period, Span, Year
from semsettle.stages import Window

_FRIDAY = 4


class TraceWindow(Window):
    """The month and the day after it, in which its last ramp may end."""

    def around(self, period: Period) -> Span:
        return Span(period.span.first, period.span.last + DAY)


class RatesWindow(Window):
    """From the August before the tariff year to the last ECB rate of the month's last week."""

    def around(self, period: Period) -> Span:
        last = period.span.last
        return Span(date(Year.of(last).start, 8, 1), last + max(_FRIDAY - last.weekday(), 0) * DAY)


# The months given are the most that each can touch.
TRACE = TraceWindow(0, 1)
RATES = RatesWindow(-13, 1)
