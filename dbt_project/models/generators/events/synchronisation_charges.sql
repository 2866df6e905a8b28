-- OSC Consultation tables 2.6, 2.8: (minutes early or late - tolerance) / factor x A x rate, if positive.
-- A is the availability at the instructed time.
with events as (
    select
        days.month,
        days.day,
        events.unit_id,
        events.instructed_for,
        events.actual_at,
        events.actual_at < events.instructed_for as early,
        if(early, 'early_sync', 'late_sync') as charge,
        abs({{ seconds_between('events.instructed_for', 'events.actual_at') }}) as seconds,
        coalesce(unit.availability_mw, events.availability_mw) as a,
        unit.effective_at as availability_from,
        if(early, days.osc_early_sync_tolerance_minutes, days.osc_late_sync_tolerance_minutes) as tolerance,
        if(early, days.osc_early_sync_factor_minutes, days.osc_late_sync_factor_minutes) as factor,
        if(early, days.osc_early_sync_eur_mwh, days.osc_late_sync_eur_mwh) as usual_rate
    from {{ source('inputs', 'synchronisations') }} as events
    inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('events.instructed_for') }}
    asof left join {{ source('inputs', 'unit_availability') }} as unit
        on events.unit_id = unit.unit_id and events.instructed_for >= unit.effective_at
)

select
    month,
    unit_id,
    charge,
    instructed_for as event_at,
    instructed_for,
    actual_at,
    {{ divide('seconds', 60) }} as minutes,
    a as availability_mw,
    availability_from,
    has_position,
    {{ rate_columns('rate_eur_mwh') }},
    {{ charge_columns(unrounded_ratio(['greatest(seconds - tolerance * 60, 0)', 'a', 'rate'], 'factor * 60')) }},
    true as unconfirmed
from {{ rated('events', 'charge', 'instructed_for', 'usual_rate', is_free='seconds <= tolerance * 60') }}
