-- No month has auction costs both from a providers run and in outturn_costs.
{{ check(
    'recovery_months',
    "They would count twice. Load each month's other costs with --replace MONTH, or withdraw the load."
) }}

with auctioned as (
    select month from {{ ref('cost_lines') }}
    intersect
    select month from {{ source('sealed', 'auction_days') }}
)

select
    request.period,
    format(
        '{} has a providers run, and outturn_costs has {} "{}" (load {}, line {})',
        costs.month, costs.category, costs.item, costs.load_id, costs.source_line
    ) as problem
from {{ source('inputs', 'outturn_costs') }} as costs
inner join auctioned on costs.month = auctioned.month
inner join {{ source('run', 'request') }} as request on costs.month <= {{ month_of('request.last_day') }}
where costs.category in ('dassa', 'rad', 'compensation')
