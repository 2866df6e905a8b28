-- Who holds each unit and when. A registration with no end lasts until the unit's next one.
with ordered as (
    select
        *,
        lead(valid_from) over (partition by unit_id order by valid_from) as next_from
    from {{ source('inputs', 'units') }}
)

select
    unit_id,
    participant_id,
    kind,
    jurisdiction,
    if(jurisdiction = 'NI', 'GBP', 'EUR') as currency,
    valid_from as first_day,
    coalesce(valid_to, next_from - 1, date '2199-12-31') as last_day,
    {{ midnight('first_day') }} as starts_at,
    {{ midnight('last_day + 1') }} as ends_at,
    next_from
from ordered
