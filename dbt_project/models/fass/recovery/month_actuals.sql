-- FASS Recommendations 4.4: each live month's outturn cost, and the revenue of each that has an invoiced run.
-- Revenue is what suppliers have paid or still owe (4.3): the month's documents less what was written off and not
-- recovered, net of VAT and as dated on or before this run.
with costs as (
    select month, sum(cost_eur) as cost_eur, bool_and(is_complete) as has_all_costs
    from {{ ref('cost_lines') }}
    group by month
),

demand as (
    select month, sum(chargeable_mwh) as demand_mwh from {{ source('sealed', 'unit_charges') }} group by month
),

billed as (
    select
        period,
        billed_month as month,
        sum(if(currency = 'EUR', net, 0)) as billed_eur,
        sum(if(currency = 'GBP', net, 0)) as billed_gbp
    from {{ ref('movements') }}
    inner join {{ source('run', 'request') }} on day <= run_date
    where ledger = 'invoices' and kind in ('document', 'write_off')
    group by period, billed_month
)

select
    months.period,
    months.month,
    costs.cost_eur,
    coalesce(costs.has_all_costs, false) as has_all_costs,
    demand.demand_mwh,
    if(
        demand.month is null,
        null,
        {{ in_euro('coalesce(billed.billed_eur, 0)', 'coalesce(billed.billed_gbp, 0)', 'rates.gbp_per_eur') }}
    ) as revenue_eur
from {{ ref('live_months') }} as months
left join costs on months.month = costs.month
left join demand on months.month = demand.month
left join billed on months.period = billed.period and months.month = billed.month
left join {{ source('sealed', 'published_rate') }} as rates on months.month_year = rates.tariff_year
