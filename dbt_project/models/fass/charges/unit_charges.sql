-- FASS Recommendations 8.4: a unit's charge for the month is the sum of its periods, rounded once.
select
    month,
    unit_id,
    participant_id,
    currency,
    {{ micros('sum(period_charges.chargeable_mwh)') }} as chargeable_mwh,
    {{ cents('sum(charge)') }} as amount,
    count(*) as periods,
    count(*) - count(qmlf_mwh) as missing_periods
from {{ ref('period_charges') }} as period_charges
group by month, unit_id, participant_id, currency
