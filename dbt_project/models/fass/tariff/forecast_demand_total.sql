-- FASS Recommendations 5.4: the all-island demand forecast.
select tariff_year, demand.demand_mwh as forecast_demand_mwh
from {{ source('run', 'request') }}
inner join {{ source('inputs', 'forecast_demand') }} as demand using (tariff_year)
