-- The month has outturn costs.
{{ check(
    'provider_dues',
    'Load outturn_costs for {period}. If nothing was due, load a row of 0.',
    awaits='outturn_costs'
) }}

select month as period, month || ' has no costs' as problem
from {{ ref('cash_months') }}
where month not in (select month from {{ ref('provider_dues') }} where cost_month = month)
