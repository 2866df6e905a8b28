-- No order came after trading closed, and every bilateral trade was made in full.
{{ check('matched_trades', 'Compare trade_orders with matched_trades.', level='warning') }}

select
    asked.month as period,
    format(
        '{} {} of {} at {} {}',
        asked.product, asked.side, asked.unit_id, {{ local_label('asked.period_start') }},
        if(
            asked.reason = 'late',
            'came after trading closed',
            format('was cut from {} to {} MW', asked.quantity_mw, coalesce(made.traded_mw, 0))
        )
    ) as problem
from {{ ref('trade_orders') }} as asked
left join {{ ref('matched_trades') }} as made
    on
        asked.product = made.product
        and asked.period_start = made.period_start
        and asked.side = made.kind
        and asked.unit_id = made.seller_id
        and asked.buyer_id = made.buyer_id
where asked.reason = 'late' or (asked.side = 'bilateral' and coalesce(made.traded_mw, 0) < asked.quantity_mw)
