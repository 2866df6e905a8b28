-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('pso_outturn_claims', 'This is a fault in semsettle. Please report it.') }}
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_capacity has a repeated or incomplete row for', "pso_year", "unit_id", "support_from", "month") as problem
from {{ ref('pso_capacity') }}
group by "pso_year", "unit_id", "support_from", "month"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "support_from" is null or "month" is null or "market" is null or "capacity_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'ress_strikes has a repeated or incomplete row for', "pso_year", "unit_id", "support_from", "calendar_year") as problem
from {{ ref('ress_strikes') }}
group by "pso_year", "unit_id", "support_from", "calendar_year"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "support_from" is null or "calendar_year" is null or "scheme" is null or "offer_eur_mwh" is null or "indexed_pct" is null or "strike_eur_mwh" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'ress_unrealised has a repeated or incomplete row for', "pso_year", "unit_id", "support_from", "month") as problem
from {{ ref('ress_unrealised') }}
group by "pso_year", "unit_id", "support_from", "month"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "support_from" is null or "month" is null or "calendar_year" is null or "unrealised_mwh" is null or "strike_eur_mwh" is null or "unrealised_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'ress_support has a repeated or incomplete row for', "pso_year", "unit_id", "support_from") as problem
from {{ ref('ress_support') }}
group by "pso_year", "unit_id", "support_from"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "support_from" is null or "withheld_periods" is null or "difference_eur" is null or "capacity_eur" is null or "support_eur" is null or "unrealised_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'refit_support has a repeated or incomplete row for', "pso_year", "unit_id", "support_from") as problem
from {{ ref('refit_support') }}
group by "pso_year", "unit_id", "support_from"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "support_from" is null or "scheme" is null or "technology" is null or "cost_eur" is null or "balancing_eur" is null or "energy_eur" is null or "constraints_eur" is null or "capacity_eur" is null or "revenue_eur" is null or "support_eur" is null or "compared_from" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_outturn has a repeated or incomplete row for', "pso_year", "unit_id", "support_from") as problem
from {{ ref('pso_outturn') }}
group by "pso_year", "unit_id", "support_from"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "supplier_id" is null or "scheme" is null or "output_mwh" is null or "support_eur" is null or "support_from" is null or "technology" is null or "market" is null or "periods" is null or "missing_periods" is null or "compared_from" is null or "is_recomputed" is null or "compensated_for" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_outturn_claims has a repeated or incomplete row for', "pso_year", "unit_id", "supplier_id") as problem
from {{ ref('pso_outturn_claims') }}
group by "pso_year", "unit_id", "supplier_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "supplier_id" is null or "status" is null)
