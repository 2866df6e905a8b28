"""Each TSO's invoice and due dates, counted in the workspace's working days (FASS Recommendations 8.4)."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from assets.fass.parameters import INVOICE_DAYS, PAYMENT_DAYS, PROVIDER_DAYS
from semsettle.calendar import Period, add_working_days
from semsettle.state import WorkspaceState

MONTHS_LATER = {"initial": 0, "M+4": 4, "M+13": 13}
"""Each timetabled run is dated like the initial run of this many months later."""


def invoice_dates(snapshot: WorkspaceState, month: Period, run_type: str, values: Mapping[str, Any]) -> dict[str, date]:
    month_end, own = month.shift(MONTHS_LATER[run_type]).span.last, snapshot.working_days
    return {tso: add_working_days(month_end, values[days.name], own) for tso, days in INVOICE_DAYS.items()}


def due_dates(snapshot: WorkspaceState, invoiced: Mapping[str, date], values: Mapping[str, Any]) -> dict[str, date]:
    own = snapshot.working_days
    return {tso: add_working_days(day, values[PAYMENT_DAYS[tso].name], own) for tso, day in invoiced.items()}


def payment_date(snapshot: WorkspaceState, invoiced: Mapping[str, date], values: Mapping[str, Any]) -> date:
    """Providers are paid after the later of the suppliers' due dates (FASS Recommendations 8.3)."""
    last_due = max(due_dates(snapshot, invoiced, values).values())
    return add_working_days(last_due, values[PROVIDER_DAYS.name], snapshot.working_days)
