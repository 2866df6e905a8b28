-- Each of the platform's awards is in an auction that has a requirement, and has a price for its zone and quality.
{{ check('orders', 'Load what is missing, or correct platform_awards.', awaits='platform_prices') }}

select
    month as period,
    format(
        '{} {} has no {} for {:,} of its awards, the first at {} ({})',
        upper(market), product,
        if(reason = 'no_price', format('{} {} row in platform_prices', zone, quality), 'row in requirements'),
        count(*), {{ local_label('min(period_start)') }}, arg_min(origin, (period_start, unit_id))
    ) as problem
from {{ ref('platform_orders') }}
where reason in ('no_auction', 'no_price')
group by month, market, product, zone, quality, reason
