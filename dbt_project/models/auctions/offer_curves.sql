-- DASSA Top-Up Mechanism 7.2.1, 7.2.2: the last valid curve before the gate stands. The two markets are bid apart,
-- so each takes the quality of its own curve.
{{ config(materialized='by_product') }}

with curves as (
    select *, coalesce(submitted_at, timestamptz '1900-01-01 00:00:00+00') as sent_at from {{ ref('screened_curves') }}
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
    fault as reason,
    load_id,
    source_line
from curves
-- Those that are kept with no reason stand.
qualify
    fault is not null
    or sent_at = max(sent_at) filter (where fault is null) over (partition by market, unit_id, product, period_start)
