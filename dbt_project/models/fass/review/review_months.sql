-- FASS Recommendations 9.4: the year under review, projected as for the k-factor (4.4). The months up to
-- the review's own are actual, and the rest take their outlook or their share of the forecasts.
select
    request.month,
    recovery.month as projected_month,
    request.tariff_year,
    recovery.basis,
    recovery.demand_mwh,
    recovery.mean_fcss,
    recovery.cost_eur,
    recovery.revenue_eur,
    recovery.under_recovery_eur
from {{ source('run', 'request') }} as request
inner join {{ ref('month_recovery') }} as recovery
    on request.period = recovery.period and request.tariff_year = recovery.month_year
