-- DASSA Top-Up Mechanism 7.4.4: each zone and quality is paid as cleared, at what the auction would save per MW
-- if 0.001 MW of it came free. The RAD price is capped at the DASSA price of the same zone and quality or, where that
-- is zero, at the DASSA's highest. A DASSA that bought nothing sets no cap. An auction that the platform ran is paid
-- at the platform's prices, and a class to which that gave none has none.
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

bought as (
    select market, product, period_start
    from auctions
    anti join {{ ref('platform_auctions') }} using (market, product, period_start)
    where has_bought
    union
    select market, product, period_start from {{ ref('platform_orders') }}
),

caps as (
    select
        'rad' as market,
        product,
        period_start,
        zone,
        quality,
        coalesce(nullif(price_eur_mw, 0), max(price_eur_mw) over (partition by product, period_start)) as cap,
        if(price_eur_mw > 0, 'the DASSA price', 'the highest DASSA price') || ', as its cap' as capped_by
    from cleared
    inner join bought using (market, product, period_start)
    left join {{ ref('dassa_prices') }} using (product, period_start, zone, quality)
    where market = 'dassa'
),

prices as (
    select
        auctions.*,
        zone,
        quality,
        uncapped_eur_mw,
        caps.cap,
        least(uncapped_eur_mw, caps.cap) as cleared_eur_mw,
        if(uncapped_eur_mw > caps.cap, caps.capped_by, coalesce(causes.offers, 'nothing to save')) as cause,
        platform.month is not null as from_platform
    from cleared
    inner join auctions using (market, product, period_start)
    left join caps using (market, product, period_start, zone, quality)
    left join causes using (market, product, period_start, zone, quality)
    left join {{ ref('platform_auctions') }} as platform using (market, product, period_start)
)

select
    month,
    market,
    product,
    period_start,
    zone,
    quality,
    if(from_platform, given.price_eur_mw, cleared_eur_mw) as price_eur_mw,
    uncapped_eur_mw,
    if(from_platform, 'the auction platform', cause) as set_by,
    coalesce(binding, 'none') as binding,
    cap as cap_eur_mw,
    cleared_eur_mw,
    from_platform
from prices
left join {{ source('inputs', 'platform_prices') }} as given using (market, product, period_start, zone, quality)
