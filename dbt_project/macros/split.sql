{# A query for the rows of `relation` with one more column, `share`: each row's part of its group's total.
   The parts add back to the total. Each is rounded down in size, and the spare units go by largest
   remainder, so 1.00 split by (1, 1, 1) is 0.34, 0.33, 0.33. `semsettle.money.split` does the same in Python.

   total      the amount to split, the same on every row of a group; it is first rounded to `places`
   weight     not negative, and counted to six decimals
   within     the columns that make a group
   ties       the order in which equal remainders take the spare units
   otherwise  the weight in a group whose weights are all zero; without it, such a group's shares are null
   places     2 for money, and at most 6 #}
{% macro split(relation, total, weight, within, ties, share, otherwise='0', places=2) -%}
    select
        * exclude (split_total, split_weight, split_floor, split_rest),
        cast(
            cast(
                sign(split_total) * (
                    split_floor + cast(
                        row_number() over (partition by {{ within }} order by split_rest desc, {{ ties }})
                        <= abs(split_total) - sum(split_floor) over (partition by {{ within }}) as integer
                    )
                ) as decimal(38, 0)
            ) * {{ '0.' ~ '0' * (places - 1) ~ '1' if places else '1' }} as decimal(18, {{ places }})
        ) as {{ share }}
    from (
        select
            *,
            abs(split_total) * split_weight
            // nullif(sum(split_weight) over (partition by {{ within }}), 0) as split_floor,
            abs(split_total) * split_weight
            % nullif(sum(split_weight) over (partition by {{ within }}), 0) as split_rest
        from (
            select
                *,
                {{ _in_units(total, places) }} as split_total,
                if(
                    sum({{ _in_units(weight, 6) }}) over (partition by {{ within }}) = 0,
                    {{ _in_units(otherwise, 6) }},
                    {{ _in_units(weight, 6) }}
                ) as split_weight
            from {{ relation }}
        )
    )
{%- endmacro %}

{% macro _in_units(amount, places) -%}
    cast(cast(round({{ amount }}, {{ places }}) as decimal(38, 6)) * {{ 10 ** places }} as hugeint)
{%- endmacro %}
