-- Every live month up to the end of Y-2 has an invoiced run and its costs.
{{ check(
    'k_actual_y2',
    'Load outturn_costs and run charges for these months. A run counts only if it is dated on or before '
    ~ 'this one: see --date.',
    awaits='outturn_costs'
) }}

select months.tariff_year as period, {{ why_not_actual('months.month') }} as problem
from {{ ref('recovery_months') }} as months
inner join {{ ref('month_actuals') }} as actual
    on months.tariff_year = actual.period and months.month = actual.month
where months.part = 'actual_y2' and months.basis != 'actual'
