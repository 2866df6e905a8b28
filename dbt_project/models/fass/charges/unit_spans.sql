-- The live part of each month for which each participant holds each unit.
with spans as (
    select
        request.month,
        units.unit_id,
        units.participant_id,
        units.kind,
        units.jurisdiction,
        units.currency,
        {{ midnight('greatest(request.first_day, request.fass_go_live, units.first_day)') }} as starts_at,
        least(request.ends_at, units.ends_at) as ends_at
    from {{ source('run', 'request') }} as request
    cross join {{ ref('registrations') }} as units
)

select *, {{ count_half_hours('starts_at', 'ends_at') }} as periods
from spans
where starts_at < ends_at
