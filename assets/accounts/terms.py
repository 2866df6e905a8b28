"""The dates of documents, of their cancellation and of the accounts."""

from datetime import date

from assets.accounts.parameters import RECORDED_FROM
from semsettle.accounts.ledgers import LEDGERS, Ledger
from semsettle.errors import Refusal
from semsettle.journal.records import LEDGER, Pin, Run
from semsettle.stages import Asked, Terms


def run_to_follow(asked: Asked, ledger: Ledger) -> Run | None:
    """The period's last run that the next may not be dated before.

    That is not one whose documents are all cancelled or reversals, nor one that issued none and is dated in the future.
    """
    snapshot, runs = asked.snapshot, asked.snapshot.history(ledger.stage, asked.period)
    cancelled = set()
    if snapshot.history("cancellation", asked.period):
        documents = snapshot.rows(ledger.table, asked.period.span)
        reversed_ids = {row["cancels"] for row in documents}
        standing = {row["run_id"] for row in documents if not row["cancels"] and row["invoice_id"] not in reversed_ids}
        cancelled = {row["run_id"] for row in documents} - standing
    for run in reversed(runs):
        issued = run.tables[ledger.table].rows if ledger.table in run.tables else 0
        if run.id not in cancelled and (issued or run.run_date <= asked.today):
            return run
    return None


def cancellation_terms(asked: Asked) -> Terms:
    number, ledger = asked.arguments.get("document"), LEDGERS.get(asked.arguments.get(LEDGER, ""))
    if not (number and ledger and asked.arguments.get("reason", "").strip()):
        raise Refusal(f"A cancellation needs the arguments document, {LEDGER} and reason. Use `semsettle cancel`.")
    afresh = f"To bill the month afresh: semsettle run {ledger.stage} {asked.period}"
    for row in asked.snapshot.rows(ledger.table, asked.period.span):
        if row["cancels"] == number:
            raise Refusal(f"{number} is already cancelled, by {row['invoice_id']}. {afresh}")
        if row["invoice_id"] == number and row["cancels"]:
            raise Refusal(f"{number} is the cancellation of {row['cancels']}, and cannot be cancelled. {afresh}")
    return Terms(asked.run_date or asked.today, arguments=asked.arguments)


def require_one_recorded_month(asked: Asked) -> None:
    """If periods disagreed on what counts as paid, none would open as the last one closed."""
    final, own = asked.snapshot.value(RECORDED_FROM), asked.values[RECORDED_FROM.name]
    if own != final and (own or final <= f"{asked.period.span.last:%Y-%m}"):
        raise Refusal(
            f"{RECORDED_FROM.name} is {final}, but {own or 'has no value'} for {asked.period}. "
            "Load one value for all time, with the valid_from 2007-11-01, and withdraw any other."
        )


def accounts_terms(asked: Asked) -> Terms:
    require_one_recorded_month(asked)
    last_day = asked.period.span.last
    run_date = max(last_day, _last_named_document(asked) or last_day)
    if asked.run_date not in (None, last_day, run_date):
        raise Refusal(f"The accounts of {asked.period} are as at {last_day}. Leave out --date.")
    is_early = asked.today <= last_day
    return Terms(run_date, warnings=(f"{asked.period} is not over. Days overdue are counted to its end.",) * is_early)


def _last_named_document(asked: Asked) -> date | None:
    """Money can come before the date of the document that it names. The run must see that document to check it."""
    snapshot, last_day = asked.snapshot, asked.period.span.last
    later = {
        table: [run for runs in snapshot.issuers(table).values() for run in runs if run.issued_on > last_day]
        for table in LEDGERS
    }
    if not (snapshot.value(RECORDED_FROM) and any(later.values())):
        return None
    span = asked.period.span
    documents = " union all ".join(
        f"select invoice_id, invoice_date from ({snapshot.sql(table, Pin(span, tuple(run.id for run in runs)))})"
        for table, runs in later.items()
    )
    [found] = snapshot.fetch(
        f"select max(invoice_date) as day from ({documents}) where invoice_id in ("
        f" select invoice_id from ({snapshot.sql('payments')}) where paid_on <= $1"
        f" union select invoice_id from ({snapshot.sql('write_offs')}) where written_off_on <= $1)",
        last_day,
    )
    day: date | None = found["day"]
    return day
