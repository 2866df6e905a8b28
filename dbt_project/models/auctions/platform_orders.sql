-- DASSA Top-Up Mechanism 7.4.5: what the platform awarded each unit. An award with no quality has that of the unit's
-- standing offer in its market, and is otherwise static. One that has a `reason` cannot be settled.
with standing as (
    select * replace (cast(market as varchar) as market, cast(quality as varchar) as quality)
    from {{ ref('offer_curves') }}
    where reason is null
),

awards as (
    select
        periods.month,
        market,
        product,
        period_start,
        given.unit_id,
        units.jurisdiction as zone,
        coalesce(given.quality, standing.quality, 'static') as quality,
        {{ mw('given.awarded_mw') }} as awarded_mw,
        format('load {}, line {}', given.load_id, given.source_line) as origin
    from {{ source('inputs', 'platform_awards') }} as given
    inner join {{ ref('auction_periods') }} as periods using (period_start)
    left join standing using (market, product, period_start, unit_id)
    left join {{ ref('registrations') }} as units on {{ registered('units', 'given.unit_id', 'given.period_start') }}
),

auctions as (select distinct product, period_start, true as is_required from {{ ref('dassa_needs') }})

select
    awards.*,
    case
        when awards.zone is null then 'not_registered'
        when auctions.is_required is null then 'no_auction'
        when prices.price_eur_mw is null then 'no_price'
    end as reason
from awards
left join auctions using (product, period_start)
left join {{ source('inputs', 'platform_prices') }} as prices using (market, product, period_start, zone, quality)
where awards.awarded_mw > 0
