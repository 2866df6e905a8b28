-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('cancellations', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'cancellations has a repeated or incomplete row for', "month", "cancels") as problem
from {{ ref('cancellations') }}
group by "month", "cancels"
having count(*) > 1 or bool_or("month" is null or "run_type" is null or "participant_id" is null or "currency" is null or "document" is null or "month_total" is null or "invoiced_before" is null or "net" is null or "vat_pct" is null or "vat" is null or "gross" is null or "invoice_date" is null or "due_date" is null or "operator" is null or "vat_treatment" is null or "series" is null or "corrects" is null or "cancels" is null or "reason" is null or "ledger" is null)
