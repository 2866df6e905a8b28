"""The dates of a month's payments to providers."""

from dataclasses import replace
from datetime import date

from assets.accounts.terms import run_to_follow
from assets.fass.terms import billing_terms
from assets.fass.timetable import invoice_dates, payment_date
from semsettle.accounts.ledgers import PROVIDERS
from semsettle.calendar import Year
from semsettle.journal.records import Pin, Run
from semsettle.stages import Asked, Terms
from semsettle.state import WorkspaceState


def payment_terms(asked: Asked) -> Terms:
    """Providers are paid once the suppliers' initial invoices have fallen due (FASS Recommendations 8.3).

    Once a month's documents are issued its payment date stands with them, whatever becomes of the calendar.
    """
    invoiced = invoice_dates(asked.snapshot, asked.period, "initial", asked.values)
    paid_on = payment_date(asked.snapshot, invoiced, asked.values)
    if (previous := run_to_follow(asked, PROVIDERS)) and isinstance(issued := previous.dates["payment_date"], date):
        paid_on = issued
    terms = billing_terms(asked, PROVIDERS, first_on=max(invoiced.values()), not_due_before=paid_on)
    arguments = {"statement_gbp_per_eur": _statement_rate(asked)}
    return replace(terms, dates={**terms.dates, "payment_date": paid_on}, arguments=arguments)


def publication_for(snapshot: WorkspaceState, run: Run) -> Run | None:
    """That whose exchange rate a run's statements use: the one in force when it was sealed, or else the next."""
    runs = snapshot.history("publication", Year.of(run.period.span.first))
    return next(iter([publication for publication in runs if publication.id < run.id][-1:] or runs), None)


def _statement_rate(asked: Asked) -> str:
    """That of the month's last statements from before `provider_invoices`, which count as its documents."""
    snapshot = asked.snapshot
    older = [run for run in snapshot.history(PROVIDERS.stage, asked.period) if PROVIDERS.table not in run.tables]
    if not (older and (publication := publication_for(snapshot, older[-1]))):
        return ""
    [row] = snapshot.fetch(snapshot.sql("published_rate", Pin(publication.period.span, (publication.id,))))
    return str(row["gbp_per_eur"])
