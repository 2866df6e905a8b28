-- DASSA Top-Up Mechanism 7.4.6: each of a unit's amounts for a product and month is the sum of its half-hours,
-- rounded once. It is paid after the later TSO's invoices to suppliers fall due (FASS Recommendations 8.3).
with totals as (
    select
        month,
        unit_id,
        product,
        participant_id,
        currency,
        {{ cents('sum(periods.dassa_eur)') }} as dassa_eur,
        {{ cents('sum(periods.rad_eur)') }} as rad_eur,
        {{ cents('sum(periods.compensation_eur)') }} as compensation_eur
    from {{ ref('period_payments') }} as periods
    group by month, unit_id, product, participant_id, currency
)

select totals.*, {{ cents('dassa_eur + rad_eur - compensation_eur') }} as net_eur, request.payment_date
from totals
inner join {{ source('run', 'request') }} as request using (month)
