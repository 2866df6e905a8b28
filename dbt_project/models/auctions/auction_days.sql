-- A month's costs are complete only if every day has its auctions. A day has them if it has requirements, and
-- DASSA offers or the platform's results unless it requires nothing. Its last hour belongs to the next trading day,
-- and does not show that. Where the platform's results are settled, none of the day's auctions may be missing.
with needs as (
    select period_start, count(distinct product) as auctions, max(required_mw) as most_mw
    from {{ ref('dassa_needs') }}
    group by period_start
),

offered as (
    select period_start, true as has_offers from {{ ref('offer_curves') }} where market = 'dassa'
    union
    select period_start, true as has_offers from {{ ref('platform_auctions') }} where market = 'dassa'
)

select
    periods.month,
    periods.day,
    cast(coalesce(sum(needs.auctions), 0) as bigint) as auctions,
    coalesce(
        max(needs.most_mw) filter (where periods.eve < periods.day) = 0
        or bool_or(offered.has_offers and needs.auctions > 0) filter (where periods.eve < periods.day),
        false
    )
    and not bool_or(period_start in (select missing.period_start from {{ ref('missing_auctions') }} as missing))
        as is_auctioned
from {{ ref('auction_periods') }} as periods
left join needs using (period_start)
left join offered using (period_start)
group by periods.month, periods.day
