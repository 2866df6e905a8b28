-- DASSA Top-Up Mechanism 10.2: orders to buy or sell, and bilateral trades under their seller. One that comes
-- after trading closes is left out. A unit with no standing offer is static.
with asked as (
    select product, period_start, side, unit_id, price_eur_mw, quantity_mw, submitted_at
    from {{ source('inputs', 'trades') }}
    union all by name
    select product, period_start, 'bilateral' as side, seller_id as unit_id, buyer_id, quantity_mw
    from {{ source('inputs', 'bilateral_trades') }}
),

traders as (select product, period_start, unnest([unit_id, buyer_id]) as unit_id from asked),

qualities as (
    select distinct product, period_start, unit_id, cast(curves.quality as varchar) as quality
    from {{ ref('offer_curves') }} as curves
    inner join traders using (product, period_start, unit_id)
    where curves.reason is null
)

select
    periods.month,
    asked.product,
    asked.period_start,
    asked.side,
    asked.unit_id,
    asked.buyer_id,
    asked.price_eur_mw,
    {{ mw('asked.quantity_mw') }} as quantity_mw,
    asked.submitted_at,
    units.jurisdiction as zone,
    coalesce(own.quality, 'static') as quality,
    buyers.jurisdiction as buyer_zone,
    if(asked.side = 'bilateral', coalesce(other.quality, 'static'), null) as buyer_quality,
    case
        when asked.submitted_at > periods.trading_closes_at then 'late'
        when units.unit_id is null or (asked.side = 'bilateral' and buyers.unit_id is null) then 'not_registered'
    end as reason
from asked
inner join {{ ref('auction_periods') }} as periods on asked.period_start = periods.period_start
left join {{ ref('registrations') }} as units on {{ registered('units', 'asked.unit_id', 'asked.period_start') }}
left join {{ ref('registrations') }} as buyers on {{ registered('buyers', 'asked.buyer_id', 'asked.period_start') }}
left join qualities as own
    on asked.product = own.product and asked.period_start = own.period_start and asked.unit_id = own.unit_id
left join qualities as other
    on asked.product = other.product and asked.period_start = other.period_start and asked.buyer_id = other.unit_id
