-- Every offer, trade and award is of a unit that was registered at the time.
{{ check('rejected_offers', 'Register the units by loading units, or leave them out:', 'waivable') }}

with strangers as (
    select month, unit_id, period_start from {{ ref('rejected_offers') }} where reason = 'not_registered'
    union all
    select month, if(zone is null, unit_id, buyer_id) as unit_id, period_start
    from {{ ref('trade_orders') }}
    where reason = 'not_registered'
    union all
    select month, unit_id, period_start from {{ ref('platform_orders') }} where reason = 'not_registered'
)

select
    month as period,
    format(
        '{} is not registered for {:,} of its offers, trades and awards, the first at {}',
        unit_id, count(*), {{ local_label('min(period_start)') }}
    ) as problem
from strangers
group by month, unit_id
