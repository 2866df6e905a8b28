-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('unit_charges', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'invoices has a repeated or incomplete row for', "month", "participant_id", "currency", "operator", "cancels") as problem
from {{ ref('invoices') }}
group by "month", "participant_id", "currency", "operator", "cancels"
having count(*) > 1 or bool_or("month" is null or "run_type" is null or "participant_id" is null or "currency" is null or "document" is null or "month_total" is null or "invoiced_before" is null or "net" is null or "vat_pct" is null or "vat" is null or "gross" is null or "invoice_date" is null or "due_date" is null or "operator" is null or "vat_treatment" is null or "series" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'unit_charges has a repeated or incomplete row for', "month", "unit_id", "participant_id", "currency") as problem
from {{ ref('unit_charges') }}
group by "month", "unit_id", "participant_id", "currency"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "participant_id" is null or "currency" is null or "chargeable_mwh" is null or "amount" is null or "periods" is null or "missing_periods" is null)
