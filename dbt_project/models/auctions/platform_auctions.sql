-- The auctions that are settled as the platform ran them: each for which it gave an award or a price. One can be
-- compared with semsettle's own clearing if any offer is loaded for it.
with given as (
    select market, product, period_start from {{ source('inputs', 'platform_awards') }}
    union
    select market, product, period_start from {{ source('inputs', 'platform_prices') }}
),

offered as (
    select distinct cast(market as varchar) as market, product, period_start, true as has_offers
    from {{ ref('offer_curves') }}
    semi join given using (product, period_start)
)

select periods.month, market, product, period_start, coalesce(has_offers, false) as has_offers
from given
inner join {{ ref('auction_periods') }} as periods using (period_start)
left join offered using (market, product, period_start)
