-- DASSA Top-Up Mechanism 7.2.2: the last valid curve before the gate stands. A unit has one quality for a
-- product and period, so a RAD curve is left out if it differs in that from the DASSA curve that stands.
{{ config(materialized='by_product') }}

with curves as (
    select
        *,
        coalesce(submitted_at, timestamptz '1900-01-01 00:00:00+00') as sent_at,
        arg_max(quality, sent_at) filter (where market = 'dassa' and fault is null)
            over (partition by unit_id, product, period_start) as dassa_quality
    from {{ ref('screened_curves') }}
),

judged as (
    select
        *,
        coalesce(fault, if(market = 'rad' and quality != dassa_quality, 'quality_differs', null)) as reason
    from curves
)

select
    cast(market as enum('dassa', 'rad')) as market,
    unit_id,
    product,
    period_start,
    submitted_at,
    gate,
    cast(zone as enum('IE', 'NI')) as zone,
    cast(quality as enum('static', 'dynamic')) as quality,
    {{ mw('total_mw') }} as total_mw,
    reason,
    load_id,
    source_line
from judged
-- Those that are kept with no reason stand.
qualify
    reason is not null
    or sent_at = max(sent_at) filter (where reason is null) over (partition by market, unit_id, product, period_start)
