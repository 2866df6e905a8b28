-- Each declaration stands until the next for its unit and characteristic. Its gap is how far it falls
-- short of what is required: for three characteristics a higher figure is worse, and for the rest a lower one.
-- One that repeats the one before changes nothing, so it is judged as the first of its series was.
with gaps as (
    select
        *,
        if(
            characteristic in ('min_generation', 'governor_droop', 'min_on_time'),
            declared - required,
            required - declared
        ) as gap
    from {{ source('inputs', 'declarations') }}
),

compared as (
    select
        *,
        lag(effective_at) over in_turn as previous_at,
        coalesce(lead(effective_at) over in_turn, timestamptz '2200-01-01 00:00:00+00') as replaced_at,
        coalesce(declared = lag(declared) over in_turn and required = lag(required) over in_turn, false) as repeats,
        coalesce(gap < lag(gap) over in_turn, false) as narrows
    from gaps
    window in_turn as (partition by unit_id, characteristic order by effective_at)
)

select
    *,
    last_value(if(repeats, null, effective_at) ignore nulls) over in_turn as changed_at,
    last_value(if(repeats, null, declared_at) ignore nulls) over in_turn as change_declared_at,
    last_value(if(repeats, null, narrows) ignore nulls) over in_turn as change_narrows
from compared
window in_turn as (partition by unit_id, characteristic order by effective_at)
