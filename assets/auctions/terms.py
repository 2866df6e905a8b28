"""The dates of a month's payments to providers."""

from assets.fass.parameters import PROVIDER_DAYS
from assets.fass.terms import due_dates, invoice_dates
from semsettle.calendar import add_working_days
from semsettle.stages import Asked, Terms


def payment_terms(asked: Asked) -> Terms:
    """Providers are paid once the suppliers' initial invoices have fallen due (FASS Recommendations 8.3)."""
    due = due_dates(invoice_dates(asked.period, "initial", asked.values), asked.values)
    payment_date = add_working_days(max(due.values()), asked.values[PROVIDER_DAYS.name])
    return Terms(asked.run_date or asked.today, dates={"payment_date": payment_date})
