-- The orders add up to what each auction bought. Trading changed no total or cost, broke no requirement and left
-- nobody short, and nobody is paid for more than was available, but by a RAD award of the platform's.
{{ check('orders', 'This is a fault in semsettle. Please report it.') }}

with platform_rad as (
    select product, period_start, true as is_platform_rad from {{ ref('platform_auctions') }} where market = 'rad'
),

held as (
    select
        month,
        product,
        period_start,
        zone,
        quality,
        sum(cleared_mw) as cleared_mw,
        sum(adjusted_mw) as adjusted_mw,
        sum({{ wide('adjusted_mw') }} * order_eur_mw) as worth_eur,
        bool_and(
            orders.confirmed_mw between 0 and orders.adjusted_mw
            and orders.confirmed_mw + if(is_platform_rad, 0, orders.rad_mw) <= coalesce(orders.available_mw, 0)
        ) as is_deliverable
    from {{ ref('orders') }} as orders
    left join platform_rad using (product, period_start)
    group by month, product, period_start, zone, quality
),

differences as (
    select month, 'dassa' as market, product, period_start, zone, quality, cleared_mw as mw from held
    union all
    select month, 'rad' as market, product, period_start, zone, rad_quality as quality, rad_mw
    from {{ ref('orders') }}
    where rad_mw != 0
    union all
    select month, market, product, period_start, zone, quality, -bought_mw as mw
    from {{ ref('class_margins') }}
    anti join {{ ref('platform_auctions') }} using (market, product, period_start)
    union all
    select month, market, product, period_start, zone, quality, -awarded_mw as mw
    from {{ ref('platform_orders') }}
    where reason is null
),

faults as (
    select month, product, period_start, 'the orders differ from what was bought' as fault
    from differences
    group by month, market, product, period_start, zone, quality
    having sum(mw) != 0
    union
    select month, product, period_start, 'trading changed the total, or an order cannot be delivered' as fault
    from held
    group by month, product, period_start
    having sum(cleared_mw) != sum(adjusted_mw) or not bool_and(is_deliverable)
    union
    select month, product, period_start, 'trading changed the cost' as fault
    from held
    inner join {{ ref('auction_prices') }} as prices using (month, product, period_start, zone, quality)
    where prices.market = 'dassa'
    group by month, product, period_start
    -- A holder's mean price is rounded to six decimals.
    having
        abs(coalesce(sum(worth_eur), 0) - sum({{ wide('cleared_mw') }} * prices.price_eur_mw))
        > sum(cleared_mw) * 0.0000005
    union
    select needs.month, needs.product, needs.period_start, 'trading broke ' || needs.requirement as fault
    from {{ ref('auction_requirements') }} as needs
    left join held on {{ counts_towards('held', 'needs') }}
    where needs.market = 'dassa'
    group by needs.month, needs.product, needs.period_start, needs.requirement
    having coalesce(sum(held.adjusted_mw), 0) < least(max(needs.required_mw), coalesce(sum(held.cleared_mw), 0))
)

select month as period, format('{} at {}: {}', product, {{ local_label('period_start') }}, fault) as problem
from faults
