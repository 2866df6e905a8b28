-- A cost category that had rows in the year or month before still has some.
{{ check('forecast_cost', 'If the rows were left out by mistake, load them and run again.', level='warning') }}

{% set settled_months %}
    select tariff_year as period, month, {{ month_of("(month || '-01')::date - 1") }} as month_before
    from {{ ref('recovery_months') }} inner join {{ ref('earlier_k_factors') }} using (tariff_year)
    where basis = 'actual' and month_year >= year_2
{% endset %}

with forecasts as (
    select distinct tariff_year, category from {{ ref('forecast_lines') }} where is_counted
)

select
    earlier.tariff_year as period,
    format('forecast_costs has {} for {} but not for {}', category, year_1, earlier.tariff_year) as problem
from {{ ref('earlier_k_factors') }} as earlier
inner join forecasts on earlier.year_1 = forecasts.tariff_year
where (earlier.tariff_year, category) not in (select (tariff_year, category) from forecasts)
union all
select * from ({{ stopped_categories(settled_months) }})
