"""The rates at which a year has been billed so far."""

from datetime import date
from typing import Any

from semsettle.calendar import Month, Period, periods_in
from semsettle.journal.records import Pin
from semsettle.state import WorkspaceState


def billed_rates(snapshot: WorkspaceState, year: Period) -> list[dict[str, Any]]:
    """Each row of `published_rate` that an invoiced run of the year has charged."""
    runs = (run for month in periods_in(Month, year.span) for run in snapshot.history("charges", month))
    publications = sorted({number for run in runs for number in run.pins["published_rate"].entries})
    return snapshot.fetch(snapshot.sql("published_rate", Pin(year.span, tuple(publications)))) if publications else []


def other_rates_decided_on(snapshot: WorkspaceState, year: Period) -> list[date]:
    """When each rate was decided that has been billed in the year and is not the one now published."""
    if not snapshot.history("publication", year)[1:]:
        return []
    [now] = snapshot.rows("published_rate", year.span)
    others = (row for row in billed_rates(snapshot, year) if row["rate_eur_mwh"] != now["rate_eur_mwh"])
    return sorted({row["decided_on"] for row in others})
