-- DASSA Top-Up Mechanism 7.4.2: each RAD curve keeps its cheapest (available - confirmed) MW. A unit with no
-- row of availability is unavailable.
{{ config(materialized='view') }}

with spare as (
    select product, period_start, unit_id, {{ mw('available_mw') }} - coalesce(confirmed_mw, 0) as spare_mw
    from {{ source('inputs', 'availability') }}
    left join {{ ref('holdings') }} using (product, period_start, unit_id)
)

select
    product,
    period_start,
    unit_id,
    step,
    zone,
    quality,
    price_eur_mw,
    {{ mw('least(to_mw, spare_mw) - from_mw') }} as offered_mw
from {{ ref('offer_steps') }}
inner join spare using (product, period_start, unit_id)
where market = 'rad' and least(to_mw, spare_mw) > from_mw
