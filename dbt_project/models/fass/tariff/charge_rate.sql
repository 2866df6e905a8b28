-- FASS Recommendations 6.4: rate = (forecast cost + k-factor) / forecast demand.
select
    tariff_year,
    forecast_cost_eur,
    k_actual_y2_eur,
    k_estimate_y1_eur,
    {{ cents('k_actual_y2_eur + k_estimate_y1_eur') }} as k_factor_eur,
    forecast_demand_mwh,
    {{ divide('forecast_cost_eur + k_factor_eur', 'forecast_demand_mwh', 'fass_rate_decimals') }} as rate_eur_mwh
from {{ source('run', 'request') }}
inner join {{ ref('forecast_cost') }} using (tariff_year)
inner join {{ ref('k_actual_y2') }} using (tariff_year)
inner join {{ ref('k_estimate_y1') }} using (tariff_year)
inner join {{ ref('forecast_demand_total') }} using (tariff_year)
