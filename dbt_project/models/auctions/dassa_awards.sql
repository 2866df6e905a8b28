-- DASSA Top-Up Mechanism 10.1: a unit's cleared order is the sum of its accepted steps, at the price of its class.
{{ config(materialized='view') }}

with awards as (
    select product, period_start, unit_id, zone, quality, {{ mw('sum(accepted_mw)') }} as cleared_mw
    from {{ cleared_steps(ref('dassa_clearing')) }}
    where accepted_mw > 0
    group by product, period_start, unit_id, zone, quality
)

select awards.*, prices.uncapped_eur_mw as cleared_eur_mw
from awards
inner join {{ cleared_prices(ref('dassa_clearing')) }} as prices using (product, period_start, zone, quality)
