-- OSC Consultation 1.3.3, 1.3.4: a ramp with no end is timed from the output trace, where minimum
-- generation counts as reached within a tolerance. Loading ends at the first reading at that level.
-- De-loading runs from the first reading below it to the first with no output. A ramp that was abandoned must not
-- take its end from a later one, so the search stops after a day, at the unit's next ramp, or when its output is gone.
with bounded as (
    select
        *,
        started_at + interval 24 hour as day_later,
        least(lead(started_at) over (partition by unit_id order by started_at, kind), day_later) as searched_until
    from {{ source('inputs', 'ramps') }}
),

ramps as (
    select
        days.month,
        days.day,
        ramps.*,
        ramps.min_gen_mw - greatest(
            {{ wide('ramps.min_gen_mw') }} * days.osc_min_gen_tolerance_pct * 0.01, days.osc_min_gen_tolerance_mw
        ) as level_mw
    from bounded as ramps
    inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('ramps.started_at') }}
),

-- Matching on the UTC day first spares comparing each ramp with the unit's whole trace.
untimed as (
    select *, unnest([{{ utc_day('started_at') }}, {{ utc_day('started_at') }} + 1]) as utc_day
    from ramps
    where ended_at is null
),

readings as (
    select
        ramps.unit_id,
        ramps.kind,
        ramps.started_at,
        ramps.level_mw,
        trace."at" as read_at,
        trace.output_mw,
        min(if(trace.output_mw > 0, trace."at", null))
            over (partition by ramps.unit_id, ramps.kind, ramps.started_at) as on_at
    from untimed as ramps
    inner join {{ source('inputs', 'output_trace') }} as trace
        on ramps.unit_id = trace.unit_id and ramps.utc_day = {{ utc_day('trace."at"') }}
    where trace."at" between ramps.started_at and ramps.searched_until
),

crossings as (
    select
        unit_id,
        kind,
        started_at,
        min(read_at) filter (where output_mw >= level_mw) as reached_at,
        min(read_at) filter (where output_mw < level_mw or output_mw <= 0) as left_at,
        min(read_at) filter (where output_mw <= 0) as off_at,
        min(read_at) filter (where output_mw <= 0 and read_at > on_at) as gone_at
    from readings
    group by all
)

select
    ramps.*,
    least(searched_until, gone_at) as traced_until,
    if(kind = 'deloading' and ended_at is null, left_at, started_at) as timed_from,
    case
        when ended_at is not null then ended_at
        when kind = 'deloading' then off_at
        when reached_at <= traced_until then reached_at
    end as timed_to
from ramps
left join crossings using (unit_id, kind, started_at)
