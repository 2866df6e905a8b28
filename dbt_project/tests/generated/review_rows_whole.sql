-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('adjustment_review', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'review_months has a repeated or incomplete row for', "month", "projected_month") as problem
from {{ ref('review_months') }}
group by "month", "projected_month"
having count(*) > 1 or bool_or("month" is null or "projected_month" is null or "tariff_year" is null or "basis" is null or "demand_mwh" is null or "mean_fcss" is null or "cost_eur" is null or "revenue_eur" is null or "under_recovery_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'projected_deviation has a repeated or incomplete row for', "month") as problem
from {{ ref('projected_deviation') }}
group by "month"
having count(*) > 1 or bool_or("month" is null or "tariff_year" is null or "rate_eur_mwh" is null or "k_factor_eur" is null or "projected_cost_eur" is null or "projected_revenue_eur" is null or "forecast_cost_eur" is null or "forecast_demand_mwh" is null or "to_recover_eur" is null or "left_unrecovered_eur" is null or "deviation_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'adjustment_options has a repeated or incomplete row for', "month", "effective_from") as problem
from {{ ref('adjustment_options') }}
group by "month", "effective_from"
having count(*) > 1 or bool_or("month" is null or "effective_from" is null or "remaining_demand_mwh" is null or "remaining_revenue_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'adjustment_review has a repeated or incomplete row for', "month") as problem
from {{ ref('adjustment_review') }}
group by "month"
having count(*) > 1 or bool_or("month" is null or "deviation_eur" is null or "action" is null or "waits_for_k_factor" is null or "review_date" is null or "notice_ends" is null or "is_midpoint" is null)
