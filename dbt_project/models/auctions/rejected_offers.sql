-- DASSA Top-Up Mechanism 7.2.1, 7.2.2: a late or ill-formed curve is left out whole, and listed with the
-- first fault that was found in it.
select
    periods.month,
    cast(market as varchar) as market,
    product,
    period_start,
    unit_id,
    submitted_at,
    gate,
    reason,
    format('load {}, line {}', load_id, source_line) as origin
from {{ ref('offer_curves') }}
inner join {{ ref('auction_periods') }} as periods using (period_start)
where reason is not null
