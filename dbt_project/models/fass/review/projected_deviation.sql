-- FASS Recommendations 9.4: the deviation is the year's projected under-recovery, which is its approved k-factor
-- plus cost less revenue. Its percentage is of forecast cost plus k-factor, as they stood when the rate was
-- approved. A year that was never proposed here has only the forecasts now loaded.
with projected as (
    select month, sum(cost_eur) as cost_eur, sum(revenue_eur) as revenue_eur
    from {{ ref('review_months') }}
    group by month
),

forecasts as (
    select tariff_year, sum(cost_eur) as cost_eur from {{ ref('forecast_lines') }} group by tariff_year
),

approved as (
    select
        tariff_year,
        decisions.rate_eur_mwh,
        {{ cents('decisions.k_factor_eur') }} as k_factor_eur,
        {{ cents('coalesce(proposal.forecast_cost_eur, forecasts.cost_eur)') }} as forecast_cost_eur,
        coalesce(proposal.forecast_demand_mwh, demand.demand_mwh) as forecast_demand_mwh
    from {{ source('inputs', 'decisions') }} as decisions
    inner join forecasts using (tariff_year)
    inner join {{ source('inputs', 'forecast_demand') }} as demand using (tariff_year)
    left join {{ source('sealed', 'charge_rate') }} as proposal using (tariff_year)
)

select
    month,
    tariff_year,
    rate_eur_mwh,
    k_factor_eur,
    {{ cents('projected.cost_eur') }} as projected_cost_eur,
    {{ cents('projected.revenue_eur') }} as projected_revenue_eur,
    forecast_cost_eur,
    forecast_demand_mwh,
    {{ cents('forecast_cost_eur + k_factor_eur') }} as to_recover_eur,
    {{ cents('to_recover_eur - ' ~ wide('rate_eur_mwh') ~ ' * forecast_demand_mwh') }} as left_unrecovered_eur,
    {{ cents('k_factor_eur + projected_cost_eur - projected_revenue_eur') }} as deviation_eur,
    {{ divide(wide('deviation_eur') ~ ' * 100', 'to_recover_eur') }} as deviation_pct
from {{ source('run', 'request') }}
inner join projected using (month)
inner join approved using (tariff_year)
