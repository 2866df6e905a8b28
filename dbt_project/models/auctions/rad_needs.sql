-- DASSA Top-Up Mechanism 7.1, 7.4.1: for each requirement, the RAD must buy the need in real time less the
-- confirmed orders that count towards it.
with confirmed as (
    select product, period_start, zone, quality, sum(confirmed_mw) as confirmed_mw
    from {{ ref('holdings') }}
    group by product, period_start, zone, quality
)

select
    needs.month,
    needs.product,
    needs.period_start,
    needs.zone,
    needs.quality,
    {{ mw('greatest(needs.realtime_mw - coalesce(sum(confirmed.confirmed_mw), 0), 0)') }} as required_mw
from {{ ref('dassa_needs') }} as needs
left join confirmed on {{ counts_towards('confirmed', 'needs') }}
group by needs.month, needs.product, needs.period_start, needs.zone, needs.quality, needs.realtime_mw
