-- DASSA Top-Up Mechanism 7.2.2: each step of a standing curve offers the MW between the cumulative quantity
-- before it and its own.
{{ config(materialized='view') }}

select
    offers.market,
    curves.product,
    curves.period_start,
    curves.unit_id,
    offers.step,
    cast(curves.zone as varchar) as zone,
    cast(curves.quality as varchar) as quality,
    offers.price_eur_mw,
    {{ mw('offers.quantity_mw') }} as to_mw,
    lag({{ mw('offers.quantity_mw') }}, 1, 0) over (
        partition by offers.market, curves.product, curves.period_start, curves.unit_id order by offers.step
    ) as from_mw,
    to_mw - from_mw as offered_mw
from {{ ref('offer_curves') }} as curves
inner join {{ source('inputs', 'offers') }} as offers
    on
        curves.market = offers.market
        and curves.product = offers.product
        and curves.period_start = offers.period_start
        and curves.unit_id = offers.unit_id
        and curves.submitted_at is not distinct from offers.submitted_at
where curves.reason is null
