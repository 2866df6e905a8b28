-- FASS Recommendations 4.4: a month that is not yet settled takes its outlook, or else its share of
-- the year's forecasts by live days. Its revenue is demand x approved rate x mean charge factor.
with year_costs as (
    select tariff_year, sum(cost_eur) as cost_eur from {{ ref('forecast_lines') }} group by tariff_year
),

shares as (
    select
        months.period,
        months.month,
        months.mean_fcss,
        decisions.rate_eur_mwh,
        if(outlook.month is null, 'pro_rata', 'outlook') as basis,
        if(outlook.month is null, months.live_days, 1) as part,
        if(outlook.month is null, months.year_live_days, 1) as whole,
        {{ wide('coalesce(outlook.expected_cost_eur, year_costs.cost_eur)') }} as cost_eur,
        {{ wide('coalesce(outlook.expected_demand_mwh, demand.demand_mwh)') }} as demand_mwh
    from {{ ref('live_months') }} as months
    left join {{ source('inputs', 'outlook') }} as outlook on months.month = outlook.month
    left join year_costs on months.month_year = year_costs.tariff_year
    left join {{ source('inputs', 'forecast_demand') }} as demand on months.month_year = demand.tariff_year
    left join {{ source('inputs', 'decisions') }} as decisions on months.month_year = decisions.tariff_year
)

select
    period,
    month,
    basis,
    {{ divide('shares.cost_eur * part', 'whole', 2) }} as cost_eur,
    {{ divide('shares.demand_mwh * part', 'whole') }} as demand_mwh,
    {{ divide('shares.demand_mwh * part * rate_eur_mwh * mean_fcss', 'whole', 2) }} as revenue_eur
from shares
