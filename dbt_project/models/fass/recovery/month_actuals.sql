-- FASS Recommendations 4.4: each live month's outturn cost, and its revenue net of VAT from the last
-- invoiced run that is dated on or before this run.
with costs as (
    select month, sum(cost_eur) as cost_eur, bool_and(is_complete) as has_all_costs
    from {{ ref('cost_lines') }}
    group by month
),

billed as (
    select
        month,
        sum(chargeable_mwh) as demand_mwh,
        sum(if(currency = 'EUR', amount, 0)) as billed_eur,
        sum(if(currency = 'GBP', amount, 0)) as billed_gbp
    from {{ source('sealed', 'unit_charges') }}
    group by month
)

select
    months.period,
    months.month,
    costs.cost_eur,
    coalesce(costs.has_all_costs, false) as has_all_costs,
    billed.demand_mwh,
    {{ in_euro('billed.billed_eur', 'billed.billed_gbp', 'rates.gbp_per_eur') }} as revenue_eur
from {{ ref('live_months') }} as months
left join costs on months.month = costs.month
left join billed on months.month = billed.month
left join {{ source('sealed', 'published_rate') }} as rates on months.month_year = rates.tariff_year
