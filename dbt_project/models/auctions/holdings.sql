-- DASSA Top-Up Mechanism 7.4.1, 10.2: a cleared order is adjusted by trades, and is confirmed as far as it has
-- not lapsed and its holder is available: min(adjusted - lapsed, available). It keeps the price at which it cleared,
-- and a unit that bought holds all its orders at their mean by MW.
with classes as (
    select product, period_start, unit_id, zone, quality from {{ ref('trade_orders') }}
    union
    select product, period_start, buyer_id, buyer_zone, buyer_quality from {{ ref('trade_orders') }}
),

traded as (
    select product, period_start, buyer_id as unit_id, traded_mw from {{ ref('matched_trades') }}
    union all
    select product, period_start, seller_id, -traded_mw as traded_mw from {{ ref('matched_trades') }}
),

movements as (
    select product, period_start, unit_id, zone, quality, cleared_mw, cleared_eur_mw, 0 as traded_mw
    from {{ ref('dassa_awards') }}
    union all by name
    select product, period_start, unit_id, zone, quality, 0 as cleared_mw, traded_mw
    from traded inner join classes using (product, period_start, unit_id)
),

held as (
    select
        product,
        period_start,
        unit_id,
        zone,
        quality,
        {{ mw('sum(movements.cleared_mw)') }} as cleared_mw,
        {{ mw('sum(movements.cleared_mw + traded_mw)') }} as adjusted_mw,
        max(movements.cleared_eur_mw) as cleared_eur_mw
    from movements
    group by product, period_start, unit_id, zone, quality
),

buyers as (
    select distinct product, period_start, buyer_id as unit_id, {{ from_micro_eur('buyer_micro_eur') }} as mean_eur_mw
    from {{ ref('trade_matching') }}
),

lapsed as (
    select
        product,
        period_start,
        unit_id,
        sum(lapsed_mw) as total_mw,
        sum(if(dispensation, lapsed_mw, 0)) as excused_mw
    from {{ ref('lapse_notices') }}
    where reason is null
    group by product, period_start, unit_id
)

select
    held.*,
    coalesce(buyers.mean_eur_mw, held.cleared_eur_mw) as order_eur_mw,
    {{ mw('least(coalesce(lapsed.total_mw, 0), adjusted_mw)') }} as lapsed_mw,
    {{ mw('least(coalesce(lapsed.excused_mw, 0), adjusted_mw)') }} as dispensed_mw,
    {{ mw('least(adjusted_mw - lapsed_mw, coalesce(declared.available_mw, 0))') }} as confirmed_mw
from held
left join buyers using (product, period_start, unit_id)
left join lapsed using (product, period_start, unit_id)
left join {{ source('inputs', 'availability') }} as declared using (product, period_start, unit_id)
