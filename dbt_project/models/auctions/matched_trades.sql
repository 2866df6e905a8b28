-- DASSA Top-Up Mechanism 10.2: the highest buy is matched with the lowest sell while it pays at least as much,
-- and bilateral trades follow. Each is cut to what its seller holds and to what the requirements allow.
select
    periods.month,
    trades.product,
    trades.period_start,
    trades.trade,
    trades.kind,
    trades.seller_id,
    trades.buyer_id,
    {{ mw('trades.kw * 0.001') }} as traded_mw
from {{ ref('trade_matching') }} as trades
inner join {{ ref('auction_periods') }} as periods on trades.period_start = periods.period_start
