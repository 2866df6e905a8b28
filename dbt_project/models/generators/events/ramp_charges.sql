-- OSC Consultation 1.3.3, 1.3.4: (R - actual) / R x A x rate x (minutes / factor 1) x factor 2, if positive,
-- where R is the required rate and actual = minimum generation / minutes x tolerance. A is taken when the
-- unit is at minimum generation: the end of a loading (or a day into it, if sooner) or the start of a de-loading.
with ramps as (
    select
        ramps.*,
        {{ seconds_between('timed_from', 'timed_to') }} as seconds,
        if(kind = 'loading', least(timed_to, day_later), timed_from) as at_min_gen,
        if(kind = 'loading', osc_loading_eur_mwh, osc_deloading_eur_mwh) as usual_rate,
        if(kind = 'loading', osc_loading_tolerance_pct, osc_deloading_tolerance_pct) as tolerance_pct,
        if(kind = 'loading', osc_loading_factor_1_minutes, osc_deloading_factor_1_minutes) as factor_1_minutes,
        if(kind = 'loading', osc_loading_factor_2, osc_deloading_factor_2) as factor_2,
        -- (R - actual) x minutes, times 3600 so that nothing is divided until the end.
        {{ wide('required_mw_h') }} * seconds - 3600 * {{ wide('min_gen_mw') }} * tolerance_pct * 0.01 as behind
    from {{ ref('ramp_times') }} as ramps
    inner join {{ ref('generator_days') }} using (month, day)
),

available as (
    select ramps.*, coalesce(unit.availability_mw, ramps.availability_mw) as a, unit.effective_at as a_from
    from ramps
    asof left join {{ source('inputs', 'unit_availability') }} as unit
        on ramps.unit_id = unit.unit_id and ramps.at_min_gen >= unit.effective_at
)

select
    month,
    unit_id,
    kind as charge,
    started_at as event_at,
    kind,
    started_at,
    timed_from,
    timed_to,
    ended_at is null as from_trace,
    {{ divide('seconds', 60) }} as minutes,
    min_gen_mw,
    required_mw_min,
    {{ divide('0.6 * ' ~ wide('min_gen_mw') ~ ' * tolerance_pct', 'seconds') }} as actual_mw_min,
    a as availability_mw,
    a_from as availability_from,
    has_position,
    {{ rate_columns('rate_eur_mwh') }},
    {{ charge_columns(unrounded_ratio(
        ['greatest(behind, 0)', 'a', 'rate', 'factor_2'], wide('required_mw_h') ~ ' * 60 * factor_1_minutes'
    )) }},
    false as unconfirmed
from {{ rated('available', 'events.kind', 'started_at', 'usual_rate', is_free='behind <= 0') }}
