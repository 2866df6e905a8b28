-- DASSA Top-Up Mechanism 10.2: the highest buy is matched with the lowest sell while it pays at least as much,
-- and bilateral trades follow, in rounds until no more can be made. Each is cut to what its seller holds and to what
-- the requirements allow. What is passed on keeps its DASSA price, which is the mean of all that its seller held.
select
    periods.month,
    trades.product,
    trades.period_start,
    trades.trade,
    trades.kind,
    trades.seller_id,
    trades.buyer_id,
    {{ mw('trades.kw * 0.001') }} as traded_mw,
    {{ from_micro_eur('trades.price_micro_eur') }} as order_eur_mw
from {{ ref('trade_matching') }} as trades
inner join {{ ref('auction_periods') }} as periods on trades.period_start = periods.period_start
