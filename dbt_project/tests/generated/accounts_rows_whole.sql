-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('postings', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'allocations has a repeated or incomplete row for', "month", "operator", "participant_id", "currency", "step") as problem
from {{ ref('allocations') }}
group by "month", "operator", "participant_id", "currency", "step"
having count(*) > 1 or bool_or("month" is null or "operator" is null or "participant_id" is null or "currency" is null or "step" is null or "date" is null or "kind" is null or "reference" is null or "amount" is null or "net" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'account_balances has a repeated or incomplete row for', "month", "operator", "participant_id", "currency") as problem
from {{ ref('account_balances') }}
group by "month", "operator", "participant_id", "currency"
having count(*) > 1 or bool_or("month" is null or "operator" is null or "participant_id" is null or "currency" is null or "opening" is null or "invoiced" is null or "paid" is null or "written_off" is null or "closing" is null or "on_account" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'open_items has a repeated or incomplete row for', "month", "invoice_id") as problem
from {{ ref('open_items') }}
group by "month", "invoice_id"
having count(*) > 1 or bool_or("month" is null or "invoice_id" is null or "participant_id" is null or "currency" is null or "due_date" is null or "outstanding" is null or "days_overdue" is null or "operator" is null or "ledger" is null or "billed_month" is null or "invoiced" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'postings has a repeated or incomplete row for', "month", "operator", "date", "reference", "kind", "account", "participant_id", "currency") as problem
from {{ ref('postings') }}
group by "month", "operator", "date", "reference", "kind", "account", "participant_id", "currency"
having count(*) > 1 or bool_or("month" is null or "operator" is null or "date" is null or "reference" is null or "account" is null or "participant_id" is null or "currency" is null or "debit" is null or "credit" is null or "kind" is null)
