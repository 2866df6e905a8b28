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

{# What each model of a declared characteristic passes on from `declaration_spells`. #}
{% macro spell_key() -%}
    month, unit_id, charge, event_at, first_period_start
{%- endmacro %}
