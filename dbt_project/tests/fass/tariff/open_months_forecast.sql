-- Every month of Y-1 that is not yet actual has an outlook, or forecasts to take its share of.
{{ check(
    'k_estimate_y1',
    'Load outlook for these months, or forecast_costs and forecast_demand for their year.',
    awaits='outlook'
) }}

select tariff_year as period, month || ' is not settled, and has no outlook or forecast' as problem
from {{ ref('recovery_months') }}
where part = 'estimate_y1' and (cost_eur is null or demand_mwh is null)
