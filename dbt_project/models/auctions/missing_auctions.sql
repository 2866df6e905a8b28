-- In a market whose results the platform gives for a month, the auctions that had something to buy and have neither
-- its results nor an offer. What they awarded is not known.
select distinct month, market, product, period_start
from {{ ref('auction_requirements') }}
semi join {{ ref('platform_auctions') }} using (month, market)
anti join {{ ref('platform_auctions') }} as platform using (market, product, period_start)
anti join (select cast(market as varchar) as market, product, period_start from {{ ref('offer_curves') }}) as offered
    using (market, product, period_start)
where required_mw > 0
