-- FASS Recommendations 9.4: proposed FCSS = (deviation + projected revenue from then on) / (projected
-- demand from then on x rate). With nothing left to charge in the year, the deviation waits for the
-- k-factor. March's review is the mandatory midpoint one.
with remaining as (
    select
        windows.month,
        sum(months.demand_mwh) as demand_mwh,
        sum(months.revenue_eur) as revenue_eur
    from {{ ref('adjustment_windows') }} as windows
    inner join {{ ref('review_months') }} as months
        on windows.month = months.month and {{ month_of('windows.starts_on') }} <= months.projected_month
    group by windows.month
),

proposals as (
    select
        month,
        demand_mwh,
        revenue_eur,
        {{ divide('deviation_eur + revenue_eur', wide('demand_mwh') ~ ' * rate_eur_mwh') }} as fcss
    from remaining
    inner join {{ ref('projected_deviation') }} using (month)
)

select
    month,
    deviation.deviation_eur,
    deviation.deviation_pct,
    if(fcss is null, 'none', windows.band) as action,
    if(fcss is null, null, windows.starts_on) as effective_from,
    fcss as proposed_fcss,
    {{ micros(wide('fcss') ~ ' * deviation.rate_eur_mwh') }} as adjusted_rate_eur_mwh,
    fcss is null and windows.band != 'none' as waits_for_k_factor,
    request.run_date as review_date,
    windows.notice_ends,
    month(request.first_day) = 3 as is_midpoint,
    {{ micros('proposals.demand_mwh') }} as remaining_demand_mwh,
    {{ cents('proposals.revenue_eur') }} as remaining_revenue_eur
from {{ source('run', 'request') }} as request
inner join {{ ref('projected_deviation') }} as deviation using (month)
inner join {{ ref('adjustment_windows') }} as windows using (month)
left join proposals using (month)
