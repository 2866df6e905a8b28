-- OSC Consultation tables 2.4, 2.5: a reduction is charged MW x rate x weight, on its own MW, if with
-- the unit's others in the window before it, it reaches the threshold. Exempt ones never count. The weight
-- is 1 below the minimum notice, then (notice / minimum) ^ power, and from the medium notice also tapers to 0.
with notices as (
    select
        days.*,
        notices.*,
        {{ midnight("date_trunc('month', days.day) - interval 1 month") }} as read_from,
        {{ seconds_between('notices.declared_at', 'notices.effective_at') }} / 60 as notice,
        greatest(notices.declared_at - to_minutes(days.osc_notice_window_minutes), read_from) as counted_from,
        (
            select coalesce(sum(others.reduction_mw), 0)
            from {{ source('inputs', 'short_notice') }} as others
            where
                others.unit_id = notices.unit_id
                and not others.exempt
                and others.declared_at between counted_from and notices.declared_at
        ) as in_window
    from {{ source('inputs', 'short_notice') }} as notices
    inner join {{ ref('generator_days') }} as days on days.day = {{ local_day('notices.effective_at') }}
    -- One declared before last month is outside what the month reads, and had notice enough.
    where notices.declared_at >= read_from
),

weighted as (
    select
        *,
        pow(notice / osc_notice_minimum_minutes, osc_notice_power) as curve,
        case
            when exempt or in_window < osc_notice_threshold_mw then 0
            when notice < osc_notice_minimum_minutes then 1
            when notice < osc_notice_medium_minutes then curve
            when notice < osc_notice_zero_minutes
                then curve * (osc_notice_zero_minutes - notice) / (osc_notice_zero_minutes - osc_notice_medium_minutes)
            else 0
        end as notice_weight
    from notices
)

select
    month,
    unit_id,
    'short_notice' as charge,
    declared_at as event_at,
    declared_at,
    effective_at,
    reduction_mw,
    exempt,
    counted_from as window_from,
    {{ micros('in_window') }} as window_mw,
    {{ micros('notice') }} as notice_minutes,
    {{ micros('notice_weight') }} as weight,
    has_position,
    {{ rate_columns('rate_eur_mw') }},
    {{ charge_columns(from_float('notice_weight * reduction_mw * rate')) }},
    true as unconfirmed
from {{ rated('weighted', "'short_notice'", 'effective_at', 'osc_short_notice_eur_mw', is_free='notice_weight = 0') }}
