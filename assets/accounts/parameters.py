"""Parameters of documents and of accounts."""

from semsettle.accounts.ledgers import LEDGERS
from semsettle.calendar import Month
from semsettle.contracts import Kind
from semsettle.parameters import Default, Parameter, assumed
from semsettle.state import WorkspaceState


def _first_recorded_month(snapshot: WorkspaceState) -> Default | None:
    """It takes effect in that month, so the first payments to be loaded leave no earlier month stale.

    A reversal and a reissue of the same amount ask for no money, so they do not move it.
    """
    if not (snapshot.pin("payments").entries or snapshot.pin("write_offs").entries):
        return None
    documents = " union all ".join(f"select * from ({snapshot.sql(t)})" for t in LEDGERS)
    [found] = snapshot.fetch(
        f"""
        with payments as ({snapshot.sql("payments")}),
        documents as ({documents}),
        first as (select date_trunc('month', min(paid_on)) as first_day from payments),
        named as (select invoice_id from payments union select invoice_id from ({snapshot.sql("write_offs")}))
        select min(month || '-01')::date as first_day from (
            select month from documents where invoice_id in (from named)
            union all select month from documents, first where due_date >= first_day
            group by month, participant_id, currency having sum(net) != 0 and bool_or(cancels is null)
            union all select strftime(first_day, '%Y-%m') from first
        )
        """
    )
    if not (first_day := found["first_day"]):
        return None
    why = "The month of the first document that is named in the payments or write-offs, or falls due once they begin"
    return assumed(str(Month.of(first_day)), why, first_day)


RECORDED_FROM = Parameter(
    "payments_recorded_from",
    Kind.MONTH,
    "Documents of earlier months count as paid when due. By default it follows from the payments and write-offs.",
    worked_out=_first_recorded_month,
)
ACCOUNTS_DAYS = Parameter(
    "accounts_working_days",
    Kind.INTEGER,
    "From month end to the day on which its accounts are due to be run.",
    (assumed("5", "No paper gives a timetable for the accounts"),),
    least=0,
    most=365,
)
OWN_SERIES = Parameter(
    "document_series_by_operator",
    Kind.BOOLEAN,
    "Whether each operator numbers its documents in a series of its own.",
    (assumed("false", "The papers do not deal with numbering"),),
)


def _vat_treatment(name: str, about: str) -> Parameter:
    default = assumed("standard", "The papers do not deal with VAT")
    return Parameter(name, Kind.CODE, about, (default,), choices=("standard", "reverse_charge", "outside_scope"))


PROVIDER_VAT = _vat_treatment("provider_vat", "How VAT applies to payments for reserve.")
GENERATOR_VAT = _vat_treatment("generator_vat", "How VAT applies to generator charges.")
