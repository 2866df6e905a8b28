-- DASSA Top-Up Mechanism 7.4.6, 10.1: DASSA = confirmed x price x both scalars. RAD = award x price x performance
-- scalar. Compensation owed = (adjusted - confirmed - lapsed with dispensation) x DASSA price x a multiplier.
-- The DASSA price is that at which the order cleared, whoever holds it. Prices are per MW for the half-hour.
with prices as (select market, product, period_start, zone, quality, price_eur_mw from {{ ref('auction_prices') }}),

orders as (
    select * replace (coalesce(rad_quality, quality) as rad_quality) from {{ ref('orders') }}
),

lines as (
    select
        orders.*,
        -- The platform need not price a class in which it awarded nothing.
        coalesce(orders.order_eur_mw, dassa.price_eur_mw, if(adjusted_mw = 0, 0, null)) as dassa_eur_mw,
        coalesce(dassa_eur_mw != dassa.price_eur_mw, adjusted_mw > 0) as is_repriced,
        coalesce(rad.price_eur_mw, if(rad_mw = 0, 0, null)) as rad_eur_mw,
        periods.compensation_multiplier,
        coalesce(scalars.availability_scalar, 1) as availability_scalar,
        coalesce(scalars.performance_scalar, 1) as performance_scalar,
        {{ mw('adjusted_mw - confirmed_mw - dispensed_mw') }} as undelivered_mw
    from orders
    inner join (select * from prices where market = 'dassa') as dassa using (product, period_start, zone, quality)
    inner join (select *, quality as rad_quality from prices where market = 'rad') as rad
        using (product, period_start, zone, rad_quality)
    inner join {{ ref('auction_periods') }} as periods using (month, period_start)
    left join {{ source('inputs', 'scalars') }} as scalars using (month, product, unit_id)
)

select
    month,
    product,
    period_start,
    lines.unit_id,
    units.participant_id,
    units.currency,
    zone,
    quality,
    confirmed_mw,
    rad_mw,
    undelivered_mw,
    dassa_eur_mw,
    rad_eur_mw,
    availability_scalar,
    performance_scalar,
    {{ wide('confirmed_mw') }} * dassa_eur_mw * availability_scalar * performance_scalar as dassa_eur,
    {{ wide('rad_mw') }} * rad_eur_mw * performance_scalar as rad_eur,
    {{ wide('undelivered_mw') }} * dassa_eur_mw * compensation_multiplier as compensation_eur,
    rad_quality,
    is_repriced
from lines
inner join {{ ref('registrations') }} as units on {{ registered('units', 'lines.unit_id', 'lines.period_start') }}
