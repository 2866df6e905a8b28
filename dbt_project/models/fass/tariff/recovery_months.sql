-- FASS Recommendations 4.4: the months behind the k-factor. Those up to the end of Y-2 make its actual
-- part, and those of Y-1 its estimated part, unless that is turned off (4.1).
select
    request.tariff_year,
    recovery.month,
    recovery.month_year,
    if(recovery.month_year = {{ year_of('request.first_day', -1) }}, 'estimate_y1', 'actual_y2') as part,
    recovery.basis,
    recovery.demand_mwh,
    recovery.cost_eur,
    recovery.revenue_eur,
    recovery.under_recovery_eur
from {{ source('run', 'request') }} as request
inner join {{ ref('month_recovery') }} as recovery using (period)
where part = 'actual_y2' or request.fass_estimate_y1
