"""Credit cover required against posted (FASS Recommendations 10.4)."""

from datetime import date
from typing import Any

from assets.fass.parameters import COVER_INVOICES, COVER_MONTHS
from semsettle.workspace.snapshot import Snapshot

COLUMNS = ("participant_id", "currency", "months", "required", "posted", "shortfall")
_COVER = """
    billed as (
        select participant_id, currency, month, sum(gross) as gross
        from invoices where invoice_date <= $1 group by all
    ),
    highest as (
        select * from billed
        where (month || '-01')::date > (select max(month || '-01')::date from billed) - to_months($2)
        qualify row_number() over (partition by participant_id, currency order by gross desc, month) <= $3
    ),
    required as (
        select participant_id, currency, string_agg(month, ' ' order by month) as months,
            sum(greatest(gross, 0)) as amount
        from highest group by all
    ),
    posted as (
        select participant_id, currency, arg_max(posted, valid_from) as amount
        from credit_cover where valid_from <= $1 group by all
    )
    select participant_id, currency, months,
        coalesce(required.amount, 0) as required,
        coalesce(posted.amount, 0) as posted,
        greatest(coalesce(required.amount, 0) - coalesce(posted.amount, 0), 0) as shortfall
    from required full join posted using (participant_id, currency)
    order by participant_id, currency
"""


def credit_cover(snapshot: Snapshot, day: date) -> list[dict[str, Any]]:
    """Each supplier's highest months, counted back from the latest month invoiced by `day`, against its cover."""
    sources = ", ".join(f"{table} as ({snapshot.sql(table)})" for table in ("invoices", "credit_cover"))
    months, invoices = snapshot.value(COVER_MONTHS, day), snapshot.value(COVER_INVOICES, day)
    return snapshot.fetch(f"with {sources}, {_COVER}", day, months, invoices)
