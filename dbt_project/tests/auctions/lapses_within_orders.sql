-- No unit lapses more than it holds.
{{ check('orders', 'Only what was held has lapsed. Check lapses against the trades.', level='warning') }}

select
    periods.month as period,
    format(
        '{} lapses {} MW of {} at {} but holds {}',
        unit_id, sum({{ mw('lapses.lapsed_mw') }}), product, {{ local_label('period_start') }},
        coalesce(orders.adjusted_mw, 0)
    ) as problem
from {{ source('inputs', 'lapses') }} as lapses
inner join {{ ref('auction_periods') }} as periods using (period_start)
left join {{ ref('orders') }} as orders using (product, period_start, unit_id)
group by periods.month, product, period_start, unit_id, orders.adjusted_mw
having sum({{ mw('lapses.lapsed_mw') }}) > coalesce(orders.adjusted_mw, 0)
