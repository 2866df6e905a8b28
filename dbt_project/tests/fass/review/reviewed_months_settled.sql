-- Every live month of the year, up to the one reviewed, has an invoiced run and all its costs.
{{ check(
    'review_months',
    'Load outturn_costs and run charges for these months. A run counts only if it is dated on or before the '
    ~ 'review: see --date. Or project them like the months to come:',
    level='waivable',
    awaits='outturn_costs'
) }}

select months.month as period, {{ why_not_actual('months.projected_month') }} as problem
from {{ ref('review_months') }} as months
inner join {{ ref('month_actuals') }} as actual
    on months.month = actual.period and months.projected_month = actual.month
where months.projected_month <= months.month and months.basis != 'actual'
