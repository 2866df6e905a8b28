"""The stage that clears a month's auctions and pays the providers."""

from collections.abc import Iterator
from datetime import date

from assets.auctions import parameters as p
from assets.fass.appointments import timetabled_date
from assets.fass.parameters import PROVIDER_DAYS, TIMETABLE
from assets.fass.terms import due_dates, invoice_dates
from semsettle.calendar import Month, add_working_days
from semsettle.stages import EVERYTHING, Appointment, Asked, Input, Need, Stage, Terms
from semsettle.state import WorkspaceState


def payment_terms(asked: Asked) -> Terms:
    """Providers are paid once the suppliers' initial invoices have fallen due (FASS Recommendations 8.3)."""
    due = due_dates(invoice_dates(asked.period, "initial", asked.values), asked.values)
    payment_date = add_working_days(max(due.values()), asked.values[PROVIDER_DAYS.name])
    return Terms(asked.run_date or asked.today, dates={"payment_date": payment_date})


def auctioned_months(snapshot: WorkspaceState, today: date) -> Iterator[Appointment]:
    """A month that has requirements is settled on the day of its initial invoices."""
    parts = (part for load in snapshot.loads_in_force for part in load.parts if part.dataset == "requirements")
    for month in dict.fromkeys(Month.of(part.span.first) for part in parts):
        if month.span.first <= today and not snapshot.latest("providers", month):
            rows = snapshot.sql("requirements", snapshot.pin("requirements", month.span))
            if snapshot.fetch(f"{rows} limit 1"):
                yield Appointment(timetabled_date(snapshot, month), month, needs=(Need("offers", month.span),))


PROVIDERS = Stage(
    "providers",
    "Clear a month's DASSA and RAD auctions, and work out what each provider is paid.",
    Month,
    "month",
    inputs=(
        Input("offers"),
        Input("requirements"),
        Input("trades", sparse=True),
        Input("bilateral_trades", sparse=True),
        Input("lapses", sparse=True),
        Input("availability"),
        Input("scalars", sparse=True),
        Input("units", concerns="unit_id in (select unit_id from {offers} union select unit_id from {availability})"),
        Input("participants", EVERYTHING, stales=False),
        Input("outturn_costs", stales=False),
    ),
    parameters=(*p.OFFERS, p.TRADING_CLOSE, p.COMPENSATION, PROVIDER_DAYS, *TIMETABLE),
    suite="expectations.auctions:PROVIDERS",
    calendar=auctioned_months,
    terms=payment_terms,
    library=("semsettle.auctions", "semsettle.money"),
)
