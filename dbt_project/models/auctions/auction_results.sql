-- DASSA Top-Up Mechanism 7.4.5: the results that are published. They give what each zone and quality was awarded,
-- before trades and lapses, and its price. They name no unit and show no offer. An auction whose results are
-- missing is left out.
with awards as (
    select 'dassa' as market, product, period_start, zone, quality, sum(cleared_mw) as awarded_mw
    from {{ ref('orders') }}
    group by product, period_start, zone, quality
    union all
    select 'rad' as market, product, period_start, zone, rad_quality as quality, sum(rad_mw) as awarded_mw
    from {{ ref('orders') }}
    group by product, period_start, zone, rad_quality
)

select
    month,
    market,
    product,
    period_start,
    zone,
    quality,
    {{ mw('coalesce(awards.awarded_mw, 0)') }} as awarded_mw,
    price_eur_mw,
    from_platform
from {{ ref('auction_prices') }}
anti join {{ ref('missing_auctions') }} using (market, product, period_start)
left join awards using (market, product, period_start, zone, quality)
