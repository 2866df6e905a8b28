-- No trip or reduction is of more MW than its unit had available just before, beyond a margin. A unit with no row of
-- unit_availability by then is not checked. A reduction may be of what it had when it was declared or took effect.
{{ check(
    'generator_lines',
    'Correct the event or unit_availability, or charge the event as it is:',
    level='waivable'
) }}

with losses as (
    select month, unit_id, charge, event_at, mw_loss as lost_mw, "at" as lost_at from {{ ref('trip_charges') }}
    union all
    select month, unit_id, charge, event_at, reduction_mw as lost_mw, effective_at as lost_at
    from {{ ref('short_notice_charges') }}
    where not exempt
),

compared as (
    select losses.*, greatest(at_event.availability_mw, at_loss.availability_mw) as available_mw
    from losses
    asof left join {{ source('inputs', 'unit_availability') }} as at_event
        on losses.unit_id = at_event.unit_id and losses.event_at > at_event.effective_at
    asof left join {{ source('inputs', 'unit_availability') }} as at_loss
        on losses.unit_id = at_loss.unit_id and losses.lost_at > at_loss.effective_at
)

select
    compared.month as period,
    format(
        'the {} of {} at {} is of {} MW, and the unit had {} MW available',
        replace(charge, '_', ' '), unit_id, {{ local_label('event_at') }},
        {{ in_words('lost_mw') }}, {{ in_words('available_mw') }}
    ) as problem
from compared
inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('compared.lost_at') }}
where {{ wide('lost_mw') }} * 100 > {{ wide('available_mw') }} * (100 + days.osc_plausible_margin_pct)
