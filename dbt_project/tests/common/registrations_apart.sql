-- No unit is registered twice on one day.
{{ check('registrations', 'End the earlier row of units before the later one begins, and load it again.') }}

select
    request.period,
    format(
        '{} is registered until {}, and again from {}', units.unit_id, units.last_day, units.next_from
    ) as problem
from {{ source('run', 'request') }} as request
inner join {{ ref('registrations') }} as units
    on units.next_from <= least(units.last_day, request.last_day) and request.first_day <= units.last_day
