{# The rows of a dataset that has `valid_from` and `valid_to`, on each day of `days` on which they hold. One with no
   valid_to ends when the next of its `subject` begins. Where two overlap, the later holds. #}
{% macro in_force_on(days, dataset, subject) -%}
    (
        select days.month, days.day, dated.* exclude (next_from)
        from (
            select *, lead(valid_from) over (partition by {{ subject }} order by valid_from) as next_from
            from {{ dataset }}
        ) as dated
        inner join (select distinct month, day from {{ days }}) as days
            on days.day between dated.valid_from and coalesce(dated.valid_to, dated.next_from - 1, date '2199-12-31')
        qualify dated.valid_from = max(dated.valid_from) over (partition by days.day, {{ subject }})
    )
{%- endmacro %}
