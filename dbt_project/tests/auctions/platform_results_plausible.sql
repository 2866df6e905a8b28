-- An auction that the platform priced above zero has its awards, if only one of 0 MW. No award is to a supplier unit,
-- and none in the RAD is of more MW than the unit had available beyond its confirmed order.
{{ check(
    'orders',
    'Load or correct platform_awards, units or availability, or settle the results as they are:',
    level='waivable',
    awaits='platform_awards'
) }}

with faults as (
    select month, market, product, period_start, 'has a price and no row in platform_awards' as fault
    from {{ source('inputs', 'platform_prices') }}
    inner join {{ ref('platform_auctions') }} using (market, product, period_start)
    anti join {{ source('inputs', 'platform_awards') }} using (market, product, period_start)
    where price_eur_mw > 0
    union
    select month, market, product, period_start, 'has an award to the supplier unit ' || awards.unit_id as fault
    from {{ ref('platform_orders') }} as awards
    inner join {{ ref('registrations') }} as units on {{ registered('units', 'awards.unit_id', 'awards.period_start') }}
    where units.kind = 'supplier'
    union
    select month, market, product, period_start, format('awards {} more than it had available', unit_id) as fault
    from {{ ref('platform_orders') }}
    inner join {{ ref('orders') }} using (month, product, period_start, unit_id)
    where market = 'rad' and confirmed_mw + rad_mw > coalesce(available_mw, 0)
)

select
    month as period,
    format(
        '{} {} {} in {:,} of its auctions, the first at {}',
        upper(market), product, fault, count(*), {{ local_label('min(period_start)') }}
    ) as problem
from faults
group by month, market, product, fault
