-- A unit's charge of each kind for the month is the sum of its lines.
select
    month,
    unit_id,
    charge,
    {{ cents('sum(lines.amount_eur)') }} as amount_eur,
    currency,
    {{ cents('sum(lines.amount)') }} as amount,
    participant_id,
    count(*) as events,
    bool_or(lines.unconfirmed) as unconfirmed
from {{ ref('generator_lines') }} as lines
group by month, unit_id, charge, participant_id, currency
