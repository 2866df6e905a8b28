-- OSC Consultation 3.1, table 3.1: the all-island count of charged trips by type, and their charges in euro.
with trips as (
    select month, trips.trip_type, lines.amount_eur
    from {{ ref('trip_charges') }} as trips
    inner join {{ ref('generator_lines') }} as lines using (month, unit_id, charge, event_at)
)

select
    month,
    count(*) filter (where trip_type = 'direct') as direct_trips,
    count(*) filter (where trip_type = 'fast') as fast_wind_downs,
    count(*) filter (where trip_type = 'slow') as slow_wind_downs,
    {{ cents('coalesce(sum(trips.amount_eur), 0)') }} as amount_eur
from {{ source('run', 'request') }}
left join trips using (month)
group by month
