-- No trade or platform award leaves a unit with more MW than it is qualified for.
{{ check('orders', 'It was settled as it stands. Check qualifications against the orders.', level='warning') }}

select
    month as period,
    format(
        '{} holds more {} than it is qualified for in {:,} of its auctions, the first at {}',
        unit_id, product, count(*), {{ local_label('min(period_start)') }}
    ) as problem
from {{ ref('orders') }} as orders
inner join (select period_start, trading_day as day from {{ ref('auction_periods') }}) as periods using (period_start)
left join {{ ref('qualified_days') }} as qualified using (day, unit_id, product)
where greatest(adjusted_mw, confirmed_mw + rad_mw) > {{ allowed_mw('qualified', 'periods.day', 'orders.quality') }}
group by month, unit_id, product
