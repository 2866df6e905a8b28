-- No unit lapses more than it holds.
{{ check('orders', 'Only what was held has lapsed. Check lapses against the trades.', level='warning') }}

select
    month as period,
    format(
        '{} lapses {} MW of {} at {} but holds {}',
        unit_id, sum(lapses.lapsed_mw), product, {{ local_label('period_start') }}, coalesce(orders.adjusted_mw, 0)
    ) as problem
from {{ ref('lapse_notices') }} as lapses
left join {{ ref('orders') }} as orders using (month, product, period_start, unit_id)
where lapses.reason is null
group by month, product, period_start, unit_id, orders.adjusted_mw
having sum(lapses.lapsed_mw) > coalesce(orders.adjusted_mw, 0)
