{# Exact arithmetic. DuckDB rounds a decimal half away from zero, which is the rule here. #}

{% macro cents(amount) -%}
    cast(round({{ amount }}, 2) as decimal(18, 2))
{%- endmacro %}

{# A quantity, price or factor, to six decimals. #}
{% macro micros(amount) -%}
    cast(round({{ amount }}, 6) as decimal(18, 6))
{%- endmacro %}

{# Use on the first factor of a product, which would otherwise overflow at 18 digits. #}
{% macro wide(amount) -%}
    cast({{ amount }} as decimal(38, 6))
{%- endmacro %}

{# An unrounded amount. Sums and comparisons of wide decimals keep every digit only if their scales agree. #}
{% macro unrounded(amount) -%}
    cast({{ amount }} as decimal(38, 18))
{%- endmacro %}

{# The quotient, rounded once to `places` decimals (at most 6), or null if the divisor is zero.
   DuckDB's own `/` and `avg` give floats, so this divides whole numbers and cuts the quotient off one
   decimal further on, which cannot change how it rounds. Each side may have up to 18 decimals. #}
{% macro divide(dividend, divisor, places=6) -%}
    cast(
        round(
            cast(
                {{ _as_whole(dividend) }} * {{ _ten_to(places ~ ' + 1') }}
                // nullif({{ _as_whole(divisor) }}, 0) as decimal(38, 0)
            ) * 0.1
        ) * {{ _ten_to('6 - ' ~ places) }} * 0.000001 as decimal(18, 6)
    )
{%- endmacro %}

{% macro mean(amount, places=6) -%}
    {{ divide('sum(' ~ amount ~ ')', 'count(' ~ amount ~ ')', places) }}
{%- endmacro %}

{% macro _as_whole(amount) -%}
    cast(replace(cast(cast({{ amount }} as decimal(38, 18)) as varchar), '.', '') as hugeint)
{%- endmacro %}

{% macro _ten_to(power) -%}
    cast('1' || repeat('0', {{ power }}) as hugeint)
{%- endmacro %}
