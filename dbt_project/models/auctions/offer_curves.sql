-- DASSA Top-Up Mechanism 7.2.1, 7.2.2: the last valid curve before the gate stands. The two markets are bid apart,
-- so each takes the quality of its own curve.
{{ config(materialized='by_product') }}

with curves as (select * from {{ ref('screened_curves') }}),

latest as (
    select market, unit_id, product, period_start, max(submitted_at) as last_submitted_at
    from curves
    where fault is null and submitted_at is not null
    group by market, unit_id, product, period_start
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
    step_numbers,
    prices,
    quantities,
    fault as reason,
    load_id,
    source_line
from curves
left join latest using (market, unit_id, product, period_start)
-- Those that are kept with no reason stand.
where fault is not null or submitted_at is not distinct from last_submitted_at
