-- OSC Consultation tables 2.2, 2.3: a loss above the threshold is charged
-- rate x exp(constant x (loss - threshold)). Its speed makes it direct, fast or slow, and slower is free.
with trips as (
    select
        days.*,
        trips.*,
        case
            when trips.mw_loss <= days.osc_trip_threshold_mw then 'free'
            when trips.mw_loss >= {{ wide('trips.seconds') }} * days.osc_trip_direct_mw_s then 'direct'
            when trips.mw_loss >= {{ wide('trips.seconds') }} * days.osc_trip_fast_mw_s then 'fast'
            when trips.mw_loss >= {{ wide('trips.seconds') }} * days.osc_trip_slow_mw_s then 'slow'
            else 'free'
        end as trip_type,
        case trip_type
            when 'direct' then days.osc_trip_direct_eur
            when 'fast' then days.osc_trip_fast_eur
            when 'slow' then days.osc_trip_slow_eur
            else 0
        end as usual_rate,
        case trip_type
            when 'direct' then days.osc_trip_direct_constant
            when 'fast' then days.osc_trip_fast_constant
            when 'slow' then days.osc_trip_slow_constant
            else 0
        end as trip_constant
    from {{ source('inputs', 'trips') }} as trips
    inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('trips."at"') }}
)

select
    month,
    unit_id,
    'trip' as charge,
    "at" as event_at,
    "at",
    mw_loss,
    seconds,
    trip_type,
    has_position,
    {{ rate_columns('rate_eur') }},
    trip_constant,
    {{ charge_columns(from_float('rate * exp(trip_constant * (mw_loss - osc_trip_threshold_mw)::double)')) }},
    true as unconfirmed
from {{ rated('trips', "'trip_' || trip_type", '"at"', 'usual_rate') }}
