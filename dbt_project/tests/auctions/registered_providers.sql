-- Every offer and trade is from a unit that was registered at the time.
{{ check('rejected_offers', 'Register the units by loading units, or leave their offers and trades out:', 'waivable') }}

with strangers as (
    select month, unit_id, period_start from {{ ref('rejected_offers') }} where reason = 'not_registered'
    union all
    select month, if(zone is null, unit_id, buyer_id) as unit_id, period_start
    from {{ ref('trade_orders') }}
    where reason = 'not_registered'
)

select
    month as period,
    format(
        '{} is not registered for {:,} of its offers and trades, the first at {}',
        unit_id, count(*), {{ local_label('min(period_start)') }}
    ) as problem
from strangers
group by month, unit_id
