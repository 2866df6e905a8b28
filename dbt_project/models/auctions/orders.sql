-- DASSA Top-Up Mechanism 7.4.5, 10.2: each unit's DASSA order as cleared, as adjusted by trades, and as confirmed:
-- min(adjusted - lapsed, available). It keeps the price at which it cleared, and several are held at their mean.
-- Beside it is the unit's RAD award, which has the quality of the RAD curve. Where the platform ran an auction, its
-- awards take the place of those cleared here.
with awards as (
    select product, period_start, unit_id, zone, quality as rad_quality, awarded_mw as rad_mw
    from {{ settled_awards('rad', ref('rad_clearing')) }}
)

select
    periods.month,
    product,
    period_start,
    unit_id,
    zone,
    coalesce(holdings.quality, awards.rad_quality) as quality,
    coalesce(holdings.cleared_mw, 0) as cleared_mw,
    coalesce(holdings.adjusted_mw, 0) as adjusted_mw,
    coalesce(holdings.lapsed_mw, 0) as lapsed_mw,
    coalesce(holdings.dispensed_mw, 0) as dispensed_mw,
    {{ mw('declared.available_mw') }} as available_mw,
    coalesce(holdings.confirmed_mw, 0) as confirmed_mw,
    {{ mw('coalesce(awards.rad_mw, 0)') }} as rad_mw,
    holdings.order_eur_mw,
    awards.rad_quality
from {{ ref('holdings') }} as holdings
full outer join awards using (product, period_start, unit_id, zone)
inner join {{ ref('auction_periods') }} as periods using (period_start)
left join {{ source('inputs', 'availability') }} as declared using (product, period_start, unit_id)
