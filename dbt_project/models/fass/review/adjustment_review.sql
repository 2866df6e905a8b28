-- FASS Recommendations 9.4: the proposal is the factor for the first start that the deviation's size and the
-- notice allow. With nothing left to charge in the year, the deviation waits for the k-factor. March's review
-- is the mandatory midpoint one.
select
    request.month,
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
    proposal.remaining_demand_mwh,
    proposal.remaining_revenue_eur
from {{ source('run', 'request') }} as request
inner join {{ ref('projected_deviation') }} as deviation on request.month = deviation.month
inner join {{ ref('adjustment_windows') }} as windows on request.month = windows.month
left join {{ ref('adjustment_options') }} as proposal
    on request.month = proposal.month and windows.starts_on = proposal.effective_from
