-- Each zone and quality to which the platform gave another price than semsettle's own clearing of the same offers.
select
    month,
    market,
    product,
    period_start,
    zone,
    quality,
    price_eur_mw as platform_eur_mw,
    cleared_eur_mw,
    {{ micros('price_eur_mw - cleared_eur_mw') }} as difference_eur_mw
from {{ ref('auction_prices') }}
inner join {{ ref('platform_auctions') }} using (month, market, product, period_start)
where has_offers and price_eur_mw != cleared_eur_mw
