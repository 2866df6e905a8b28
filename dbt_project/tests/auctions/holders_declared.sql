-- Every holder of a DASSA order has a row of availability for it.
{{ check(
    'orders',
    'Load availability for these periods, with 0 where the unit could deliver nothing.',
    awaits='availability'
) }}

select
    month as period,
    format(
        '{} has no availability for {:,} of its {} orders, the first at {}',
        unit_id, count(*), product, {{ local_label('min(period_start)') }}
    ) as problem
from {{ ref('orders') }}
where adjusted_mw > 0 and available_mw is null
group by month, unit_id, product
