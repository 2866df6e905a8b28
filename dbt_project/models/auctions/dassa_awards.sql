-- DASSA Top-Up Mechanism 10.1: a unit's cleared order is the sum of its accepted steps, or what the platform awarded
-- it, at the price of its class.
select product, period_start, unit_id, zone, quality, awarded_mw as cleared_mw, prices.price_eur_mw as cleared_eur_mw
from {{ settled_awards('dassa', ref('dassa_clearing')) }}
inner join {{ ref('dassa_prices') }} as prices using (product, period_start, zone, quality)
