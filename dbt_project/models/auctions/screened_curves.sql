-- DASSA Top-Up Mechanism 7.2.1, 7.2.2: a curve comes by its gate, and has up to ten steps whose prices and
-- cumulative quantities never fall. One with no time of submission counts as on time. Where there is a register of
-- qualifications, it offers no more than its unit is qualified for.
{{ config(materialized='view') }}

-- A curve is one row, with its steps in order as lists. That saves sorting a month's steps to find the one before.
with gathered as (
    select
        market,
        unit_id,
        product,
        period_start,
        submitted_at,
        list_sort(list(struct_pack(step, price_eur_mw, quantity_mw))) as steps,
        bool_and(quality = 'dynamic') as is_dynamic,
        bool_or(quality = 'dynamic') != is_dynamic as is_mixed,
        min(load_id) as load_id,
        min(source_line) as source_line
    from {{ source('inputs', 'offers') }}
    group by market, unit_id, product, period_start, submitted_at
),

curves as (
    select
        * exclude (steps),
        if(is_dynamic, 'dynamic', 'static') as quality,
        list_transform(steps, lambda offer: offer.step) as step_numbers,
        list_transform(steps, lambda offer: offer.price_eur_mw) as prices,
        list_transform(steps, lambda offer: offer.quantity_mw) as quantities,
        quantities[-1] as total_mw
    from gathered
)

select
    curves.*,
    units.jurisdiction as zone,
    if(curves.market = 'dassa', periods.dassa_gate, periods.rad_gate) as gate,
    case
        when curves.submitted_at > gate then 'late'
        when len(curves.prices) > periods.offer_max_steps then 'too_many_steps'
        when curves.prices != list_sort(curves.prices) then 'price_falls'
        when curves.quantities != list_sort(curves.quantities) or curves.quantities[1] < 0 then 'quantity_falls'
        when curves.prices[1] < periods.offer_floor_eur_mw then 'below_floor'
        when curves.prices[-1] > periods.offer_cap_eur_mw then 'above_cap'
        when curves.prices[-1] > 1000000000 or curves.total_mw > 1000000 then 'too_large'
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
