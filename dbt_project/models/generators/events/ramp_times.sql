-- OSC Consultation 1.3.3, 1.3.4: a ramp with no end is timed from the output trace, where minimum
-- generation counts as reached within a tolerance. Loading ends at the first reading at that level.
-- De-loading runs from the first reading below it to the first with no output.
with ramps as (
    select
        days.month,
        days.day,
        ramps.*,
        ramps.min_gen_mw - greatest(
            {{ wide('ramps.min_gen_mw') }} * days.osc_min_gen_tolerance_pct * 0.01, days.osc_min_gen_tolerance_mw
        ) as level_mw,
        -- A ramp that never finished must not take its end from the next one.
        least(
            lead(ramps.started_at) over (partition by days.month, ramps.unit_id order by ramps.started_at, ramps.kind),
            ramps.started_at + interval 24 hour
        ) as traced_until
    from {{ source('inputs', 'ramps') }} as ramps
    inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('ramps.started_at') }}
),

-- Matching on the UTC day first spares comparing each ramp with the unit's whole trace.
untimed as (
    select *, unnest([{{ utc_day('started_at') }}, {{ utc_day('started_at') }} + 1]) as utc_day
    from ramps
    where ended_at is null
),

crossings as (
    select
        ramps.unit_id,
        ramps.kind,
        ramps.started_at,
        min(trace."at") filter (where trace.output_mw >= ramps.level_mw) as reached_at,
        min(trace."at") filter (where trace.output_mw < ramps.level_mw or trace.output_mw <= 0) as left_at,
        min(trace."at") filter (where trace.output_mw <= 0) as off_at
    from untimed as ramps
    inner join {{ source('inputs', 'output_trace') }} as trace
        on ramps.unit_id = trace.unit_id and ramps.utc_day = {{ utc_day('trace."at"') }}
    where trace."at" between ramps.started_at and ramps.traced_until
    group by all
)

select
    ramps.*,
    if(kind = 'deloading' and ended_at is null, left_at, started_at) as timed_from,
    coalesce(ended_at, if(kind = 'loading', reached_at, off_at)) as timed_to
from ramps
left join crossings using (unit_id, kind, started_at)
