-- The half-hours for which a registered supplier unit has no reading.
with short as (
    select spans.*
    from {{ ref('unit_spans') }} as spans
    left join {{ ref('reading_profile') }} as profile using (month, unit_id, starts_at)
    where spans.kind = 'supplier' and coalesce(profile.readings, 0) < spans.periods
)

select month, unit_id, {{ half_hours('starts_at', 'ends_at') }} as period_start
from short
except
select short.month, short.unit_id, metered.period_start
from {{ source('inputs', 'metered') }} as metered
inner join short on metered.unit_id = short.unit_id
