-- Every event is for a unit that was registered at the time, and not as a supplier unit. A declaration
-- from an earlier month, or an availability, is for a unit that has been registered at some time.
{{ check('generator_lines', 'Correct the unit_id or load units, or leave these events out:', level='waivable') }}

with months as (
    select month, {{ midnight('min(day)') }} as starts_at, max(month_ends_at) as ends_at
    from {{ ref('generator_days') }}
    group by month
),

standing as (
    select month, unit_id, characteristic || ' declaration' as what, effective_at, effective_at >= starts_at as is_new
    from months
    inner join {{ ref('declaration_history') }}
        on effective_at < ends_at and (effective_at >= starts_at or (gap > 0 and replaced_at > starts_at))
    union all
    select month, unit_id, 'availability' as what, effective_at, false as is_new
    from months
    inner join {{ source('inputs', 'unit_availability') }} on effective_at >= starts_at and effective_at < ends_at
),

strays as (
    select month, unit_id, charge as what, charged_at
    from {{ ref('generator_events') }}
    where participant_id is null
    union all
    select month, unit_id, what, effective_at as charged_at
    from standing
    inner join months using (month)
    where not exists (
        select 1 from {{ ref('registrations') }} as units
        where
            units.unit_id = standing.unit_id
            and units.kind != 'supplier'
            and units.starts_at < months.ends_at
            and (not is_new or (effective_at >= units.starts_at and effective_at < units.ends_at))
    )
)

select
    month as period,
    format('{} is not a registered generator for its {} at {}', unit_id, what, {{ local_label('charged_at') }})
        as problem
from strays
