-- DASSA Top-Up Mechanism 7.4.4: each zone and quality is paid as cleared, at what the auction would save per MW
-- if 0.001 MW of it came free. The RAD price is capped at the DASSA price of the same zone and quality.
with classes as (
    select 'dassa' as market, product, period_start, unnest(prices) as priced_class from {{ ref('dassa_clearing') }}
    union all
    select 'rad' as market, product, period_start, unnest(prices) as priced_class from {{ ref('rad_clearing') }}
),

cleared as (select market, product, period_start, priced_class.* from classes),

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
        string_agg(requirement, ', ' order by requirement) filter (where is_binding) as binding
    from {{ ref('auction_requirements') }}
    group by month, market, product, period_start
),

priced as (
    select
        *,
        {{ micros('price_micro_eur * 0.000001') }} as uncapped_eur_mw,
        max(if(market = 'dassa', uncapped_eur_mw, null)) over (partition by product, period_start, zone, quality) as cap
    from cleared
)

select
    auctions.month,
    market,
    product,
    period_start,
    zone,
    quality,
    least(uncapped_eur_mw, cap) as price_eur_mw,
    uncapped_eur_mw,
    if(uncapped_eur_mw > cap, 'the DASSA price, as its cap', coalesce(causes.offers, 'nothing to save')) as set_by,
    coalesce(auctions.binding, 'none') as binding
from priced
inner join auctions using (market, product, period_start)
left join causes using (market, product, period_start, zone, quality)
