-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('pso_instalments', 'This is a fault in semsettle. Please report it.') }}
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_ex_ante has a repeated or incomplete row for', "pso_year", "unit_id", "support_from") as problem
from {{ ref('pso_ex_ante') }}
group by "pso_year", "unit_id", "support_from"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "support_from" is null or "supplier_id" is null or "scheme" is null or "technology" is null or "market" is null or "capacity_mw" is null or "output_mwh" is null or "price_eur_mwh" is null or "benchmark_eur_mwh" is null or "cost_eur" is null or "capacity_eur" is null or "revenue_eur" is null or "ex_ante_eur" is null or "compared_from" is null or "unrealised_mwh" is null or "unrealised_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_interest has a repeated or incomplete row for', "pso_year") as problem
from {{ ref('pso_interest') }}
group by "pso_year"
having count(*) > 1 or bool_or("pso_year" is null or "r1_pct" is null or "r2_months" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_r_factors has a repeated or incomplete row for', "pso_year", "unit_id", "supplier_id") as problem
from {{ ref('pso_r_factors') }}
group by "pso_year", "unit_id", "supplier_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "supplier_id" is null or "outturn_year" is null or "outturn_eur" is null or "paid_eur" is null or "paid_from" is null or "r1_pct" is null or "r2_pct" is null or "r_factor_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_interest_corrections has a repeated or incomplete row for', "pso_year", "unit_id", "supplier_id") as problem
from {{ ref('pso_interest_corrections') }}
group by "pso_year", "unit_id", "supplier_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "supplier_id" is null or "outturn_year" is null or "principal_eur" is null or "r1_pct" is null or "r2_used_pct" is null or "r2_final_pct" is null or "interest_correction_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_curtailment_lines has a repeated or incomplete row for', "pso_year", "unit_id", "supplier_id") as problem
from {{ ref('pso_curtailment_lines') }}
group by "pso_year", "unit_id", "supplier_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "supplier_id" is null or "outturn_year" is null or "curtailment_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_resettlements has a repeated or incomplete row for', "pso_year", "outturn_year", "unit_id", "supplier_id") as problem
from {{ ref('pso_resettlements') }}
group by "pso_year", "outturn_year", "unit_id", "supplier_id"
having count(*) > 1 or bool_or("pso_year" is null or "outturn_year" is null or "unit_id" is null or "supplier_id" is null or "reconciled_eur" is null or "now_eur" is null or "change_eur" is null or "supplier_change_eur" is null or "is_material" is null or "resettlement_eur" is null or "paid_reconciled_eur" is null or "paid_now_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_levy_lines has a repeated or incomplete row for', "pso_year", "unit_id", "supplier_id") as problem
from {{ ref('pso_levy_lines') }}
group by "pso_year", "unit_id", "supplier_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "supplier_id" is null or "ex_ante_eur" is null or "r_factor_eur" is null or "interest_correction_eur" is null or "resettlement_eur" is null or "curtailment_eur" is null or "total_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_carried_forward has a repeated or incomplete row for', "pso_year", "decided_year") as problem
from {{ ref('pso_carried_forward') }}
group by "pso_year", "decided_year"
having count(*) > 1 or bool_or("pso_year" is null or "decided_year" is null or "calculated_eur" is null or "decided_eur" is null or "carried_before_eur" is null or "carried_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_levy_total has a repeated or incomplete row for', "pso_year") as problem
from {{ ref('pso_levy_total') }}
group by "pso_year"
having count(*) > 1 or bool_or("pso_year" is null or "outturn_year" is null or "lines_eur" is null or "other_eur" is null or "admin_eur" is null or "levy_eur" is null or "carried_eur" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_levy has a repeated or incomplete row for', "pso_year", "category") as problem
from {{ ref('pso_levy') }}
group by "pso_year", "category"
having count(*) > 1 or bool_or("pso_year" is null or "category" is null or "share_eur" is null or "monthly_rate_eur" is null or "charged_per" is null or "quantity" is null or "peak_mw" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_instalments has a repeated or incomplete row for', "pso_year", "month", "supplier_id") as problem
from {{ ref('pso_instalments') }}
group by "pso_year", "month", "supplier_id"
having count(*) > 1 or bool_or("month" is null or "supplier_id" is null or "amount_eur" is null or "pso_year" is null)
