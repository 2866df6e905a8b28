{# Declares a data test. The test opens with a comment that says what must hold, and selects a
   `period` and a `problem` in words for each breach.

   table   the result on which Dagster shows it
   remedy  what to do; {period} and {year} stand for those of the run
   level   blocking, waivable or warning
   awaits  the input for want of which it fails, if any: a due run is then late, not failed #}
{% macro check(table, remedy, level='blocking', awaits='') -%}
    {{ config(meta={'table': table, 'remedy': remedy, 'level': level, 'awaits': awaits}) }}
{%- endmacro %}
