"""The months whose auctions have not been settled."""

from collections.abc import Iterator
from datetime import date

from assets.fass.schedule import timetabled_date
from semsettle.calendar import Month
from semsettle.stages import Need, ScheduledRun
from semsettle.state import WorkspaceState


def auctioned_months(snapshot: WorkspaceState, today: date) -> Iterator[ScheduledRun]:
    """A month that has requirements is settled on the day of its initial invoices."""
    parts = (part for load in snapshot.loads_in_force for part in load.parts if part.dataset == "requirements")
    for month in dict.fromkeys(Month.of(part.span.first) for part in parts):
        if month.span.first <= today and not snapshot.latest("providers", month):
            rows = snapshot.sql("requirements", snapshot.pin("requirements", month.span))
            if snapshot.fetch(f"{rows} limit 1"):
                is_awarded = snapshot.pin("platform_awards", month.span).entries
                tables = "platform_prices" if is_awarded else "offers", "availability"
                needs = tuple(Need(table, month.span) for table in tables)
                yield ScheduledRun(timetabled_date(snapshot, month), month, needs=needs)
