-- DASSA Top-Up Mechanism 7.2.1, 7.2.2: a curve comes by its gate, and has up to ten steps whose prices and
-- cumulative quantities never fall. One with no time of submission counts as on time. Where there is a register of
-- qualifications, it offers no more than its unit is qualified for.
{{ config(materialized='view') }}

with steps as (
    select
        *,
        price_eur_mw < lag(price_eur_mw) over curve as price_falls,
        quantity_mw < lag(quantity_mw, 1, 0) over curve as quantity_falls
    from {{ source('inputs', 'offers') }}
    window curve as (partition by market, unit_id, product, period_start, submitted_at order by step)
),

curves as (
    select
        market,
        unit_id,
        product,
        period_start,
        submitted_at,
        min(quality) as quality,
        min(steps.quality) != max(steps.quality) as is_mixed,
        count(*) as step_count,
        bool_or(price_falls) as price_falls,
        bool_or(quantity_falls) as quantity_falls,
        min(price_eur_mw) as lowest_price,
        max(price_eur_mw) as highest_price,
        max(quantity_mw) as total_mw,
        min(load_id) as load_id,
        min(source_line) as source_line
    from steps
    group by market, unit_id, product, period_start, submitted_at
)

select
    curves.*,
    units.jurisdiction as zone,
    if(curves.market = 'dassa', periods.dassa_gate, periods.rad_gate) as gate,
    case
        when curves.submitted_at > gate then 'late'
        when curves.step_count > periods.offer_max_steps then 'too_many_steps'
        when curves.price_falls then 'price_falls'
        when curves.quantity_falls then 'quantity_falls'
        when curves.lowest_price < periods.offer_floor_eur_mw then 'below_floor'
        when curves.highest_price > periods.offer_cap_eur_mw then 'above_cap'
        when curves.highest_price > 1000000000 or curves.total_mw > 1000000 then 'too_large'
        when curves.is_mixed then 'mixed_quality'
        when auctions.product is null then 'no_auction'
        when units.unit_id is null then 'not_registered'
        when {{ allowed_mw('qualified', 'periods.trading_day', 'curves.quality') }} = 0 then 'not_qualified'
        when {{ mw('curves.total_mw') }} > qualified.qualified_mw then 'above_qualified'
    end as fault
from curves
inner join {{ ref('auction_periods') }} as periods on curves.period_start = periods.period_start
left join (select distinct product, period_start from {{ ref('dassa_needs') }}) as auctions
    on curves.product = auctions.product and curves.period_start = auctions.period_start
left join {{ ref('registrations') }} as units on {{ registered('units', 'curves.unit_id', 'curves.period_start') }}
left join {{ ref('qualified_days') }} as qualified
    on curves.unit_id = qualified.unit_id and curves.product = qualified.product and periods.trading_day = qualified.day
