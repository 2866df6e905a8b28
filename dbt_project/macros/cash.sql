{# The waterfall works in whole cents. #}
{% macro to_whole_cents(euro) -%}
    cast(round({{ wide(euro) }} * 100) as bigint)
{%- endmacro %}

{% macro from_whole_cents(count) -%}
    {{ cents('cast(' ~ count ~ ' as decimal(38, 0)) * 0.01') }}
{%- endmacro %}

{# A data test's rows: cost categories that had rows in the month before and have none now.
   `months` is a query with the columns `period`, `month` and `month_before`. #}
{% macro stopped_categories(months) -%}
    with outturn as (select distinct month, category from {{ ref('cost_lines') }})

    select
        months.period,
        format('the outturn has {} for {} but not for {}', category, month_before, months.month) as problem
    from ({{ months }}) as months
    inner join outturn on months.month_before = outturn.month
    where (months.month, category) not in (select (month, category) from outturn)
{%- endmacro %}

{# In words, what a month lacks before it is actual. `actual` must be its row of `month_actuals`. #}
{% macro why_not_actual(month) -%}
    {{ month }} || ' has ' || concat_ws(
        ' and ',
        if(actual.revenue_eur is null, 'no invoiced run', null),
        case when actual.cost_eur is null then 'no costs' when not actual.has_all_costs then 'incomplete costs' end
    )
{%- endmacro %}
