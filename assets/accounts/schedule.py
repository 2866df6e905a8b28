"""The months whose accounts have not been run."""

from collections.abc import Iterator
from datetime import date

from assets.accounts.parameters import ACCOUNTS_DAYS, RECORDED_FROM
from semsettle.calendar import Month, Span, add_working_days, parse_period, periods_in, runnable
from semsettle.stages import ScheduledRun
from semsettle.state import WorkspaceState


def month_ends(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """Every month from the first that was run, or else from the first whose payments are recorded."""
    if months_run := snapshot.periods_run("accounts"):
        first_day = months_run[0].span.first
    elif recorded_from := snapshot.value(RECORDED_FROM):
        first_day = max(parse_period(recorded_from).span.first, runnable().first)
    else:
        return
    for month in periods_in(Month, Span(first_day, today)):
        if not snapshot.latest("accounts", month):
            last_day = month.span.last
            count = snapshot.value(ACCOUNTS_DAYS, last_day)
            yield ScheduledRun(add_working_days(last_day, count, snapshot.working_days), month)
