-- No order came after trading closed or had a buyer that is not qualified, none was replaced or may count twice for
-- want of an order_id, and every bilateral trade was made in full.
{{ check('matched_trades', 'Compare trade_orders with matched_trades.', level='warning') }}

with made as (
    select product, period_start, kind as side, seller_id as unit_id, buyer_id, sum(traded_mw) as traded_mw
    from {{ ref('matched_trades') }}
    group by product, period_start, kind, seller_id, buyer_id
),

asked as (
    select
        *,
        sum(quantity_mw) filter (where reason is null) over parties as agreed_mw,
        count(*) filter (where reason is null) over parties as standing
    from {{ ref('trade_orders') }}
    window parties as (partition by product, period_start, side, unit_id, buyer_id)
),

outcomes as (
    select
        *,
        case
            when reason = 'late' then 'came after trading closed'
            when reason = 'amended' and order_id is null then 'has no order_id, and a later one took its place'
            when reason is null and order_id is null and standing > 1
                then 'has no order_id, and counts as well as one that has'
            when reason = 'not_qualified' then 'has a buyer that is not qualified'
            when side = 'bilateral' and reason is null and coalesce(traded_mw, 0) < agreed_mw
                then format('was cut from {} to {} MW', agreed_mw, coalesce(traded_mw, 0))
        end as outcome
    from asked
    left join made using (product, period_start, side, unit_id, buyer_id)
)

select distinct
    month as period,
    format('{} {} of {} at {} {}', product, side, unit_id, {{ local_label('period_start') }}, outcome) as problem
from outcomes
where outcome is not null
