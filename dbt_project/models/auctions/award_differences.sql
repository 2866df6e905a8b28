-- Each unit to which the platform awarded other MW than semsettle's own clearing of the same offers. The RAD is
-- cleared here on the DASSA orders that were settled, so a difference in the DASSA does not show twice.
with compared as (select month, market, product, period_start from {{ ref('platform_auctions') }} where has_offers),

sides as (
    select month, market, product, period_start, unit_id, awarded_mw as platform_mw, 0 as cleared_mw
    from {{ ref('platform_orders') }}
    semi join compared using (market, product, period_start)
    union all
    select month, market, product, period_start, unit_id, 0 as platform_mw, accepted_mw as cleared_mw
    from {{ ref('merit_order') }}
    semi join compared using (market, product, period_start)
)

select
    month,
    market,
    product,
    period_start,
    unit_id,
    {{ mw('sum(sides.platform_mw)') }} as platform_mw,
    {{ mw('sum(sides.cleared_mw)') }} as cleared_mw,
    {{ mw('sum(sides.platform_mw - sides.cleared_mw)') }} as difference_mw
from sides
group by month, market, product, period_start, unit_id
having difference_mw != 0
