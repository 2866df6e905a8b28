-- Every ramp has an end, given or found in the output trace.
{{ check(
    'ramp_charges',
    "Give the ramp an ended_at, or load output_trace for it. If it was abandoned, load the month's other ramps with "
    ~ '--replace {period}.'
) }}

select
    month as period,
    format(
        'the {} of {} at {} has no ended_at, and output_trace does not show it {} by {}',
        kind, unit_id, {{ local_label('started_at') }},
        if(kind = 'loading', 'at ' || {{ in_words('level_mw') }} || ' MW', 'at zero'),
        {{ local_label('traced_until') }}
    ) as problem
from {{ ref('ramp_times') }}
where timed_to is null
