-- FASS Recommendations 9.4: the deviation is the year's projected under-recovery (its k-factor, plus cost
-- less revenue), less what the regulators chose to leave unrecovered when they approved the rate.
-- Its percentage is of forecast cost plus k-factor.
with projected as (
    select month, sum(cost_eur) as cost_eur, sum(revenue_eur) as revenue_eur
    from {{ ref('review_months') }}
    group by month
),

forecasts as (
    select tariff_year, sum(cost_eur) as cost_eur from {{ ref('forecast_lines') }} group by tariff_year
)

select
    month,
    tariff_year,
    decisions.rate_eur_mwh,
    {{ cents('decisions.k_factor_eur') }} as k_factor_eur,
    {{ cents('projected.cost_eur') }} as projected_cost_eur,
    {{ cents('projected.revenue_eur') }} as projected_revenue_eur,
    {{ cents('forecasts.cost_eur') }} as forecast_cost_eur,
    demand.demand_mwh as forecast_demand_mwh,
    {{ cents('forecast_cost_eur + ' ~ cents('decisions.k_factor_eur')) }} as to_recover_eur,
    {{ cents('to_recover_eur - ' ~ wide('decisions.rate_eur_mwh') ~ ' * demand.demand_mwh') }} as left_unrecovered_eur,
    {{ cents(
        cents('decisions.k_factor_eur') ~ ' + projected_cost_eur - projected_revenue_eur - left_unrecovered_eur'
    ) }} as deviation_eur,
    {{ divide(wide('deviation_eur') ~ ' * 100', 'to_recover_eur') }} as deviation_pct
from {{ source('run', 'request') }}
inner join projected using (month)
inner join forecasts using (tariff_year)
inner join {{ source('inputs', 'forecast_demand') }} as demand using (tariff_year)
inner join {{ source('inputs', 'decisions') }} as decisions using (tariff_year)
