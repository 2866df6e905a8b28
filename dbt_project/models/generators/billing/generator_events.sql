-- Every unrounded charge in the currency of its rate, on the day to which it belongs, with who held the unit then.
with declared as (
    select * from {{ ref('min_generation_charges') }}
    {%- for formula in ('reserve_reactive', 'governor_droop', 'max_starts', 'min_on_time', 'secondary_fuel') %}
    union all
    select * from {{ ref(formula ~ '_charges') }}
    {%- endfor %}
),

events as (
    select
        month, unit_id, charge, event_at, unrounded, rate_currency, rate, rate_set_by, has_position, unconfirmed,
        event_at as charged_at,
        format('{} MW lost in {} s ({})', {{ in_words('mw_loss') }}, {{ in_words('seconds') }}, trip_type) as detail
    from {{ ref('trip_charges') }}
    union all by name
    select
        month, unit_id, charge, event_at, unrounded, rate_currency, rate, rate_set_by, has_position, unconfirmed,
        effective_at as charged_at,
        format('{} MW at {} min of notice', {{ in_words('reduction_mw') }}, {{ in_words('notice_minutes') }})
        || if(exempt, ' (exempt)', '') as detail
    from {{ ref('short_notice_charges') }}
    union all by name
    select
        month, unit_id, charge, event_at, unrounded, rate_currency, rate, rate_set_by, has_position, unconfirmed,
        event_at as charged_at,
        format('{} MW in {} min', {{ in_words('min_gen_mw') }}, {{ in_words('minutes') }})
        || format(', {} MW/min required', {{ in_words('required_mw_min') }}) as detail
    from {{ ref('ramp_charges') }}
    union all by name
    select
        month, unit_id, charge, event_at, unrounded, rate_currency, rate, rate_set_by, has_position, unconfirmed,
        event_at as charged_at,
        format('{} min {}', {{ in_words('minutes') }}, replace(charge, '_sync', '')) as detail
    from {{ ref('synchronisation_charges') }}
    union all by name
    select
        month, unit_id, charge, event_at, unrounded, spells.rate_currency, rate, rate_set_by, unconfirmed,
        first_period_start as charged_at,
        format('{} declared, {} required', {{ in_words('spells.declared') }}, {{ in_words('required') }}) as detail,
        periods,
        if(multiplier > 1, periods, 0) as doubled_periods
    from declared
    inner join {{ ref('declaration_spells') }} as spells using ({{ spell_key() }})
)

select
    events.* replace (
        detail || case has_position
            when true then ', with a day-ahead position' when false then ', with no day-ahead position' else ''
        end as detail
    ),
    {{ local_day('events.charged_at') }} as day,
    units.participant_id,
    units.currency
from events
left join {{ ref('registrations') }} as units
    on
        events.unit_id = units.unit_id
        and units.kind != 'supplier'
        and events.charged_at >= units.starts_at
        and events.charged_at < units.ends_at
