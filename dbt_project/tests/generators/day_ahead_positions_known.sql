-- Every charge whose rate depends on a day-ahead position has that position.
{{ check(
    'generator_lines',
    'Load day_ahead_positions for these half-hours, with a qex_mwh of 0 where the unit had none.',
    awaits='day_ahead_positions'
) }}

select
    month as period,
    format(
        '{} has no row of day_ahead_positions for its {} at {}',
        unit_id, replace(charge, '_', ' '), {{ local_label('min(charged_at)') }}
    ) as problem
from {{ ref('generator_events') }}
where rate is null
group by month, unit_id, charge, event_at
