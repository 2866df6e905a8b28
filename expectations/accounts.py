"""Business checks on cancellations and on the accounts."""

import great_expectations.expectations as gxe

from expectations.gate import Rule, Suite
from semsettle.checks import Level

CANCELLATION = Suite(
    inputs=(),
    results=(
        Rule(
            "one_document_reversed",
            "A cancellation reverses one document of its month.",
            table="cancellations",
            frame="""
                select period, request.document, count(cancels) as found
                from run.request left join cancellations using (month) group by all
            """,
            expect=gxe.ExpectColumnValuesToBeInSet(column="found", value_set=[1]),
            problem="format('{} has {} documents numbered {}', period, found, document)",
            remedy="Name the document with `semsettle cancel`, which finds its month.",
        ),
    ),
)

ACCOUNTS = Suite(
    inputs=(
        Rule(
            "payers_known",
            "Everyone who paid or was paid is in the list of participants.",
            table="account_balances",
            frame="""
                select period, participant_id, any_value(name) as name, min(payment_id) as payment_id
                from run.request join inputs.payments on paid_on between first_day and last_day
                left join inputs.participants using (participant_id)
                group by period, participant_id
            """,
            expect=gxe.ExpectColumnValuesToNotBeNull(column="name"),
            problem="format('{}, in payment {}, is not a participant', participant_id, payment_id)",
            remedy="Load the payment again with the right participant_id, or load participants.",
            level=Level.WARNING,
            may_be_empty=True,
        ),
    ),
    results=(
        Rule(
            "nobody_overdue",
            "Nothing that is owed to an operator is overdue.",
            table="open_items",
            frame="""
                select month as period, participant_id, currency, max(days_overdue) as days,
                    coalesce(sum(outstanding) filter (days_overdue > 0), 0)::varchar as overdue
                from open_items where outstanding > 0 group by all
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="days", max_value=0),
            problem="format('{} is {} {} overdue, by up to {} days', participant_id, currency, overdue, days)",
            remedy="`semsettle show open_items` lists the documents. If they were paid, load the payments.",
            level=Level.WARNING,
            may_be_empty=True,
        ),
    ),
)
