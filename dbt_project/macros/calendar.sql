{# Days, months and years run from Irish local midnight. Instants are UTC. #}

{% macro midnight(day) -%}
    timezone('Europe/Dublin', cast({{ day }} as timestamp))
{%- endmacro %}

{% macro local_clock(instant) -%}
    timezone('Europe/Dublin', {{ instant }})
{%- endmacro %}

{% macro local_day(instant) -%}
    cast({{ local_clock(instant) }} as date)
{%- endmacro %}

{# An instant as a person would look for it, such as 2023-10-29 01:30 GMT. #}
{% macro local_label(instant) -%}
    strftime({{ local_clock(instant) }}, '%Y-%m-%d %H:%M')
    || if({{ local_clock(instant) }} = timezone('UTC', {{ instant }}), ' GMT', ' IST')
{%- endmacro %}

{% macro month_of(day) -%}
    strftime({{ day }}, '%Y-%m')
{%- endmacro %}

{# The 1 October on or before a day. #}
{% macro year_start(day) -%}
    make_date(year({{ day }} - interval 9 month), 10, 1)
{%- endmacro %}

{# The tariff or PSO year of a day, such as 2023/24, or the one `shift` years from it. #}
{% macro year_of(day, shift=0) -%}
    format(
        '{}/{:02d}',
        year({{ year_start(day) }}) + ({{ shift }}), (year({{ year_start(day) }}) + ({{ shift }}) + 1) % 100
    )
{%- endmacro %}

{# A row for the start of each half-hour. #}
{% macro half_hours(starts_at, ends_at) -%}
    unnest(range({{ starts_at }}, {{ ends_at }}, interval 30 minute))
{%- endmacro %}

{% macro count_half_hours(starts_at, ends_at) -%}
    ((epoch_ms({{ ends_at }}) - epoch_ms({{ starts_at }})) // 1800000)
{%- endmacro %}
