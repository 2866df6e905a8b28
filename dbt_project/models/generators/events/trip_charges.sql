-- OSC Consultation tables 2.2, 2.3: a loss above the threshold is charged
-- rate x exp(constant x (loss - threshold)). Its speed makes it direct, fast or slow, and slower is free.
select
    days.month,
    trips.unit_id,
    'trip' as charge,
    trips."at" as event_at,
    trips."at",
    trips.mw_loss,
    trips.seconds,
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
    end as rate_eur,
    case trip_type
        when 'direct' then days.osc_trip_direct_constant
        when 'fast' then days.osc_trip_fast_constant
        when 'slow' then days.osc_trip_slow_constant
        else 0
    end as trip_constant,
    {{ from_float('rate_eur * exp(trip_constant * (trips.mw_loss - days.osc_trip_threshold_mw)::double)') }}
        as unrounded_eur,
    true as unconfirmed
from {{ source('inputs', 'trips') }} as trips
inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('trips."at"') }}
