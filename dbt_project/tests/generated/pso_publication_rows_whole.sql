-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('pso_published_rates', 'This is a fault in semsettle. Please report it.') }}
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_decided_levy has a repeated or incomplete row for', "pso_year") as problem
from {{ ref('pso_decided_levy') }}
group by "pso_year"
having count(*) > 1 or bool_or("pso_year" is null or "calculated_eur" is null or "decided_eur" is null or "difference_eur" is null or "first_month" is null or "months" is null or "decided_on" is null or "reference" is null or "approved_by" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_published_rates has a repeated or incomplete row for', "pso_year", "category") as problem
from {{ ref('pso_published_rates') }}
group by "pso_year", "category"
having count(*) > 1 or bool_or("pso_year" is null or "category" is null or "first_month" is null or "months" is null or "yearly_eur" is null or "monthly_rate_eur" is null or "charged_per" is null or "quantity" is null or "peak_mw" is null or "share_eur" is null)
