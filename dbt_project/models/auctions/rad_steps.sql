-- DASSA Top-Up Mechanism 7.4.2: each RAD curve keeps its cheapest (available - confirmed) MW. A unit with no
-- row of availability is unavailable.
{{ config(materialized='view') }}

with kept as (
    select
        steps.*,
        least(steps.to_mw, {{ mw('declared.available_mw') }} - coalesce(holdings.confirmed_mw, 0))
        - steps.from_mw as kept_mw
    from {{ ref('offer_steps') }} as steps
    inner join {{ source('inputs', 'availability') }} as declared using (product, period_start, unit_id)
    left join {{ ref('holdings') }} as holdings using (product, period_start, unit_id)
    where steps.market = 'rad'
)

select product, period_start, unit_id, step, zone, quality, price_eur_mw, kept_mw as offered_mw
from kept
where kept_mw > 0
