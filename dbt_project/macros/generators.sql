{# A generator's charge is kept to 18 decimals until its line is rounded. #}

{# The product of a list of factors. All but the first have at most six decimals. #}
{% macro unrounded_product(factors) -%}
    {%- if factors | length == 1 -%}
        {{ unrounded(factors[0]) }}
    {%- else -%}
        {{ unrounded(unrounded_product(factors[:-1]) ~ ' * ' ~ wide(factors[-1])) }}
    {%- endif -%}
{%- endmacro %}

{# That product over a divisor of at most six decimals, worked in whole numbers. #}
{% macro unrounded_ratio(factors, divisor) -%}
    cast(
        cast(replace(cast({{ unrounded_product(factors) }} as varchar), '.', '') as hugeint) * 1000000
        // cast({{ wide(divisor) }} * 1000000 as hugeint) as decimal(38, 0)
    ) * 0.000000000000000001
{%- endmacro %}

{# A result of `exp` or `pow`, without the last digits, in which machines differ. #}
{% macro from_float(amount) -%}
    {{ unrounded('cast(' ~ amount ~ ' as decimal(38, 8))') }}
{%- endmacro %}

{# Going through 12 decimals restores an exact half cent that ratios cut off at 18 fall just short of. #}
{% macro rounded_once(amount) -%}
    {{ cents('round(' ~ amount ~ ', 12)') }}
{%- endmacro %}

{% macro seconds_between(starts_at, ends_at) -%}
    cast((epoch_ms({{ ends_at }}) - epoch_ms({{ starts_at }})) * 0.001 as decimal(18, 6))
{%- endmacro %}

{% macro utc_day(instant) -%}
    (epoch_ms({{ instant }}) // 86400000)
{%- endmacro %}

{# A number as it would be written in a sentence. #}
{% macro in_words(number) -%}
    rtrim(rtrim(cast(cast({{ number }} as decimal(18, 3)) as varchar), '0'), '.')
{%- endmacro %}

{# The rows of `relation`, each with its `rate`: that of generator_rates for its unit's jurisdiction and day-ahead
   position in the half-hour of `instant`, or else `parameter`, in euro. It is null if it depends on a position that is
   not loaded, unless the event `is_free` at any rate. #}
{% macro rated(relation, rate_name, instant, parameter, is_free='false') -%}
    (
        select
            events.*,
            positions.qex_mwh != 0 as has_position,
            {{ micros('if(own.day is null, ' ~ parameter ~ ', coalesce(own.rate, if(' ~ is_free ~ ', 0, null)))') }} as rate,
            coalesce(own.currency, 'EUR') as rate_currency,
            own.rate_set_by
        from {{ relation }} as events
        left join {{ ref('registrations') }} as units
            on events.unit_id = units.unit_id and events.day between units.first_day and units.last_day
        left join {{ source('inputs', 'day_ahead_positions') }} as positions
            on
                events.unit_id = positions.unit_id
                and time_bucket(interval 30 minute, events.{{ instant }}, 'UTC') = positions.period_start
        left join {{ ref('jurisdiction_rates') }} as own
            on
                events.day = own.day
                and {{ rate_name }} = own.rate_name
                and units.jurisdiction = own.jurisdiction
                and (positions.qex_mwh != 0) is not distinct from own.has_position
    )
{%- endmacro %}

{# The columns of a rate. `in_euro` names that which holds it only if it is in euro. #}
{% macro rate_columns(in_euro) -%}
    if(rate_currency = 'EUR', rate, null) as {{ in_euro }}, rate, rate_set_by
{%- endmacro %}

{# The columns of an unrounded charge, which is in the currency of its rate. #}
{% macro charge_columns(amount) -%}
    {{ amount }} as unrounded, rate_currency, if(rate_currency = 'EUR', unrounded, null) as unrounded_eur
{%- endmacro %}

{# What each model of a declared characteristic passes on from `declaration_spells`. #}
{% macro spell_key() -%}
    month, unit_id, charge, event_at, first_period_start
{%- endmacro %}
