-- DASSA Top-Up Mechanism 7.2.2: each step of a standing curve offers the MW between the cumulative quantity
-- before it and its own.
{{ config(materialized='view') }}

with steps as (
    select
        *,
        unnest(step_numbers) as step,
        unnest(prices) as price_eur_mw,
        unnest(quantities) as quantity_mw,
        unnest(list_prepend(0, quantities[:-2])) as before_mw
    from {{ ref('offer_curves') }}
    where reason is null
)

select
    market,
    product,
    period_start,
    unit_id,
    step,
    zone,
    quality,
    price_eur_mw,
    {{ mw('quantity_mw') }} as to_mw,
    {{ mw('before_mw') }} as from_mw,
    to_mw - from_mw as offered_mw
from steps
