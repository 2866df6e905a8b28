-- No synchronisation is further from its instruction than osc_plausible_sync_minutes.
{{ check(
    'synchronisation_charges',
    'Correct the times, or charge the synchronisation as it is:',
    level='waivable'
) }}

select
    events.month as period,
    format(
        '{} was told to synchronise at {}, and did so at {}',
        events.unit_id, {{ local_label('events.instructed_for') }}, {{ local_label('events.actual_at') }}
    ) as problem
from {{ ref('synchronisation_charges') }} as events
inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('events.instructed_for') }}
where events.minutes > days.osc_plausible_sync_minutes
