-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('deferrals', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'supplier_receipts has a repeated or incomplete row for', "month", "basis", "billed_month") as problem
from {{ ref('supplier_receipts') }}
group by "month", "basis", "billed_month"
having count(*) > 1 or bool_or("month" is null or "basis" is null or "billed_month" is null or "received_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'provider_dues has a repeated or incomplete row for', "month", "cost_month", "participant_id") as problem
from {{ ref('provider_dues') }}
group by "month", "cost_month", "participant_id"
having count(*) > 1 or bool_or("month" is null or "cost_month" is null or "due_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'cash_position has a repeated or incomplete row for', "month") as problem
from {{ ref('cash_position') }}
group by "month"
having count(*) > 1 or bool_or("month" is null or "receipts_eur" is null or "due_eur" is null or "paid_eur" is null or "facility_drawn_eur" is null or "deferred_eur" is null or "cash_eur" is null or "repaid_eur" is null or "opening_drawn_eur" is null or "opening_deferred_eur" is null or "opening_cash_eur" is null or "payment_date" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'deferrals has a repeated or incomplete row for', "month", "participant_id") as problem
from {{ ref('deferrals') }}
group by "month", "participant_id"
having count(*) > 1 or bool_or("month" is null or "due_eur" is null or "paid_eur" is null or "repaid_eur" is null or "outstanding_eur" is null or "opening_eur" is null or "received_eur" is null)
