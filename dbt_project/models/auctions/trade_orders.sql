-- DASSA Top-Up Mechanism 10.2: orders to buy or sell, and bilateral trades under their seller. One that comes
-- after trading closes is left out, and so amends nothing. Of the other submissions of one order, that of the latest
-- load stands, and then the last submitted. A unit has the quality of its platform award or its standing DASSA offer,
-- and is otherwise static. Where there is a register of qualifications, a buyer must be in it.
with loaded as (
    select product, period_start, side, unit_id, order_id, price_eur_mw, quantity_mw, submitted_at, load_id
    from {{ source('inputs', 'trades') }}
    union all by name
    select
        product, period_start, 'bilateral' as side, seller_id as unit_id, buyer_id, order_id, quantity_mw,
        submitted_at, load_id
    from {{ source('inputs', 'bilateral_trades') }}
),

-- A submission that is loaded again takes the place of its earlier row, even if only now it has its time or its id.
submitted as (
    select loaded.*
    from loaded
    anti join loaded as again
        on
            loaded.product = again.product
            and loaded.period_start = again.period_start
            and loaded.side = again.side
            and loaded.unit_id = again.unit_id
            and loaded.buyer_id is not distinct from again.buyer_id
            and loaded.load_id < again.load_id
            and (loaded.order_id is null or loaded.order_id = again.order_id)
            and coalesce(
                loaded.submitted_at = again.submitted_at,
                loaded.submitted_at is null or loaded.order_id is distinct from again.order_id
            )
),

asked as (
    select
        periods.month,
        periods.trading_day,
        submitted.*,
        coalesce(submitted_at > periods.trading_closes_at, false) as is_late,
        row_number() over (
            partition by product, period_start, side, unit_id, buyer_id, order_id
            order by is_late asc, load_id desc, submitted_at desc nulls last
        ) > 1 as is_amended
    from submitted
    inner join {{ ref('auction_periods') }} as periods using (period_start)
),

traders as (select product, period_start, unnest([unit_id, buyer_id]) as unit_id from asked),

classes as (
    select product, period_start, unit_id, quality, 1 as precedence from {{ ref('platform_orders') }}
    where market = 'dassa'
    union all
    select product, period_start, unit_id, cast(quality as varchar) as quality, 2 as precedence
    from {{ ref('offer_curves') }}
    where market = 'dassa' and reason is null
),

qualities as (
    select product, period_start, unit_id, arg_min(quality, precedence) as quality
    from classes
    semi join traders using (product, period_start, unit_id)
    group by product, period_start, unit_id
)

select
    asked.month,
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
        when asked.is_late then 'late'
        when asked.is_amended then 'amended'
        when units.unit_id is null or (asked.side = 'bilateral' and buyers.unit_id is null) then 'not_registered'
        when asked.side != 'sell' and {{ allowed_mw('qualified', 'asked.trading_day') }} = 0 then 'not_qualified'
    end as reason,
    asked.order_id
from asked
left join {{ ref('registrations') }} as units on {{ registered('units', 'asked.unit_id', 'asked.period_start') }}
left join {{ ref('registrations') }} as buyers on {{ registered('buyers', 'asked.buyer_id', 'asked.period_start') }}
left join qualities as own
    on asked.product = own.product and asked.period_start = own.period_start and asked.unit_id = own.unit_id
left join qualities as other
    on asked.product = other.product and asked.period_start = other.period_start and asked.buyer_id = other.unit_id
left join {{ ref('qualified_days') }} as qualified
    on
        asked.product = qualified.product
        and asked.trading_day = qualified.day
        and coalesce(asked.buyer_id, asked.unit_id) = qualified.unit_id
