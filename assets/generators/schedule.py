"""The months whose generator charges have not been run."""

from collections.abc import Iterator
from datetime import date, datetime

from assets.generators.parameters import GO_LIVE, SETTLEMENT_DAYS
from semsettle.calendar import MARKET_ZONE, Month, Span, add_working_days, periods_in
from semsettle.datasets import DATASETS
from semsettle.datasets.common import UNITS
from semsettle.sqltext import name
from semsettle.stages import ScheduledRun
from semsettle.state import WorkspaceState

EVENTS = ("trips", "short_notice", "ramps", "synchronisations", "declarations")


def settlements(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """From a unit's first event on, every month in which it is registered: a quiet month has a report too."""
    go_live = snapshot.value(GO_LIVE)
    spans = (Span(max(span.first, go_live), min(span.last, today)) for span in _watched(snapshot, today))
    months = {month for span in spans if span.first <= span.last for month in periods_in(Month, span)}
    for month in sorted(months, key=str):
        if not snapshot.latest("generators", month):
            last_day = month.span.last
            count = snapshot.value(SETTLEMENT_DAYS, last_day)
            yield ScheduledRun(add_working_days(last_day, count, snapshot.working_days), month)


def _watched(snapshot: WorkspaceState, today: date) -> Iterator[Span]:
    first_days = _first_events(snapshot)
    if not first_days:
        return
    # A unit that is not registered still makes its first month due, and that run then names it.
    yield from (Span(day, day) for day in first_days.values())
    for row in snapshot.fetch(f"select *, {UNITS.last_day_sql} as last_day from ({snapshot.sql('units')})"):
        if first_day := first_days.get(row["unit_id"]):
            yield Span(max(first_day, row["valid_from"]), row["last_day"] or today)


def _first_events(snapshot: WorkspaceState) -> dict[str, date]:
    events = " union all ".join(
        f"select unit_id, {name(str(DATASETS[table].time))} as event_at from ({snapshot.sql(table)})"
        for table in EVENTS
        if snapshot.pin(table).entries
    )
    if not events:
        return {}
    rows = snapshot.fetch(f"select unit_id, epoch(min(event_at)) as seconds from ({events}) group by unit_id")
    return {row["unit_id"]: datetime.fromtimestamp(row["seconds"], MARKET_ZONE).date() for row in rows}
