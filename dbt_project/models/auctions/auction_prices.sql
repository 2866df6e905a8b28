-- DASSA Top-Up Mechanism 7.4.4: each zone and quality is paid as cleared, at what the auction would save per MW
-- if 0.001 MW of it came free. The RAD price is capped at the DASSA price of the same zone and quality or, where that
-- is zero, at the DASSA's highest. A DASSA that bought nothing sets no cap.
with cleared as (
    select 'dassa' as market, * from {{ cleared_prices(ref('dassa_clearing')) }}
    union all
    select 'rad' as market, * from {{ cleared_prices(ref('rad_clearing')) }}
),

terms as (
    select
        cleared.market,
        cleared.product,
        cleared.period_start,
        cleared.zone,
        cleared.quality,
        margins.zone || ' ' || margins.quality as class_name,
        list_contains(cleared.saved, class_name) as is_saved,
        if(is_saved, margins.last_offer[2], margins.next_unit_id) as unit_id,
        rtrim(rtrim(cast(if(is_saved, margins.last_price, margins.next_price) as varchar), '0'), '.') as price
    from cleared
    inner join {{ ref('class_margins') }} as margins using (market, product, period_start)
    where is_saved or list_contains(cleared.added, class_name)
),

causes as (
    select
        market,
        product,
        period_start,
        zone,
        quality,
        string_agg(
            format('{} {} at {}', if(is_saved, '+', '-'), unit_id, price), ' ' order by is_saved desc, class_name
        )[3:] as offers
    from terms
    group by market, product, period_start, zone, quality
),

auctions as (
    select
        month,
        market,
        product,
        period_start,
        string_agg(requirement, ', ' order by requirement) filter (where is_binding) as binding,
        max(bought_mw) > 0 as has_bought
    from {{ ref('auction_requirements') }}
    group by month, market, product, period_start
),

caps as (
    select
        'rad' as market,
        product,
        period_start,
        zone,
        quality,
        coalesce(nullif(uncapped_eur_mw, 0), max(uncapped_eur_mw) over (partition by product, period_start)) as cap,
        if(uncapped_eur_mw = 0, 'the highest DASSA price', 'the DASSA price') || ', as its cap' as capped_by
    from cleared
    inner join auctions using (market, product, period_start)
    where market = 'dassa' and auctions.has_bought
)

select
    auctions.month,
    market,
    product,
    period_start,
    zone,
    quality,
    least(uncapped_eur_mw, caps.cap) as price_eur_mw,
    uncapped_eur_mw,
    if(uncapped_eur_mw > caps.cap, caps.capped_by, coalesce(causes.offers, 'nothing to save')) as set_by,
    coalesce(auctions.binding, 'none') as binding,
    caps.cap as cap_eur_mw
from cleared
inner join auctions using (market, product, period_start)
left join caps using (market, product, period_start, zone, quality)
left join causes using (market, product, period_start, zone, quality)
