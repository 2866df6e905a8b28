-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('charge_rate', 'This is a fault in semsettle. Please report it.') }}
select any_value(tariff_year) as period,
    concat_ws(' ', 'forecast_cost_lines has a repeated or incomplete row for', "tariff_year", "category", "item") as problem
from {{ ref('forecast_cost_lines') }}
group by "tariff_year", "category", "item"
having count(*) > 1 or bool_or("tariff_year" is null or "category" is null or "item" is null or "amount_eur" is null or "is_counted" is null or "cost_eur" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'forecast_cost has a repeated or incomplete row for', "tariff_year") as problem
from {{ ref('forecast_cost') }}
group by "tariff_year"
having count(*) > 1 or bool_or("tariff_year" is null or "forecast_cost_eur" is null or "excluded_eur" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'forecast_demand_total has a repeated or incomplete row for', "tariff_year") as problem
from {{ ref('forecast_demand_total') }}
group by "tariff_year"
having count(*) > 1 or bool_or("tariff_year" is null or "forecast_demand_mwh" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'recovery_months has a repeated or incomplete row for', "tariff_year", "month") as problem
from {{ ref('recovery_months') }}
group by "tariff_year", "month"
having count(*) > 1 or bool_or("tariff_year" is null or "month" is null or "month_year" is null or "part" is null or "basis" is null or "demand_mwh" is null or "cost_eur" is null or "revenue_eur" is null or "under_recovery_eur" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'k_actual_y2 has a repeated or incomplete row for', "tariff_year") as problem
from {{ ref('k_actual_y2') }}
group by "tariff_year"
having count(*) > 1 or bool_or("tariff_year" is null or "opening_balance_eur" is null or "under_recovery_eur" is null or "k_y1_eur" is null or "k_actual_y2_eur" is null or "y2_deviation_eur" is null or "estimate_collected_eur" is null or "late_corrections_eur" is null or "deferred_eur" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'k_estimate_y1 has a repeated or incomplete row for', "tariff_year") as problem
from {{ ref('k_estimate_y1') }}
group by "tariff_year"
having count(*) > 1 or bool_or("tariff_year" is null or "k_y1_eur" is null or "cost_eur" is null or "revenue_eur" is null or "k_estimate_y1_eur" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'charge_rate has a repeated or incomplete row for', "tariff_year") as problem
from {{ ref('charge_rate') }}
group by "tariff_year"
having count(*) > 1 or bool_or("tariff_year" is null or "forecast_cost_eur" is null or "k_actual_y2_eur" is null or "k_estimate_y1_eur" is null or "k_factor_eur" is null or "forecast_demand_mwh" is null or "rate_eur_mwh" is null)
