-- DASSA Top-Up Mechanism 7.4.4: the accepted RAD steps that the cap leaves paid less than they offered.
select
    prices.month,
    product,
    period_start,
    awards.unit_id,
    awards.step,
    awards.accepted_mw,
    awards.price_eur_mw as offer_eur_mw,
    prices.price_eur_mw
from {{ cleared_steps(ref('rad_clearing')) }} as awards
inner join {{ ref('auction_prices') }} as prices using (product, period_start, zone, quality)
where
    prices.market = 'rad'
    and not prices.from_platform
    and awards.accepted_mw > 0
    and awards.price_eur_mw > prices.price_eur_mw
