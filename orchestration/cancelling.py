"""A document's number as a request to cancel it, and the outcome in words."""

from assets.accounts.stages import CANCELLATION
from assets.runner.planning import Request, terms_of
from semsettle.accounts.ledgers import LEDGERS
from semsettle.errors import Refusal
from semsettle.journal.records import LEDGER, Pin, Run
from semsettle.workspace.numbering import find_document
from semsettle.workspace.snapshot import Snapshot


def cancellation_of(snapshot: Snapshot, document: str, reason: str) -> Request:
    if not (found := find_document(snapshot, document)):
        raise Refusal(f"'{document}' is not a document's number. Give one such as FASS-0000001.")
    number, table, issuer = found
    request = Request(
        CANCELLATION, [issuer.period], arguments={"document": number, LEDGER: table.name, "reason": reason}
    )
    terms_of(snapshot, request, issuer.period)  # Refused here, it leaves no failed run behind.
    return request


def describe_cancellation(snapshot: Snapshot, run: Run) -> str:
    [row] = snapshot.fetch(snapshot.sql("cancellations", Pin(run.period.span, (run.id,))))
    return (
        f"Run {run.id}: {row['invoice_id']}, dated {row['invoice_date']}, cancels {row['cancels']} of "
        f"{row['participant_id']}, for {row['currency']} {abs(row['gross']):,} with VAT.\n"
        f"To bill the month afresh: semsettle run {LEDGERS[row['ledger']].stage} {run.period}"
    )
