-- A cost category that had rows in the year or month before still has some.
{{ check('forecast_cost', 'If the rows were left out by mistake, load them and run again.', level='warning') }}

with forecasts as (
    select distinct tariff_year, category from {{ ref('forecast_lines') }} where is_counted
),

outturn as (
    select distinct month, category from {{ ref('cost_lines') }}
)

select
    earlier.tariff_year as period,
    format('forecast_costs has {} for {} but not for {}', category, year_1, earlier.tariff_year) as problem
from {{ ref('earlier_k_factors') }} as earlier
inner join forecasts on earlier.year_1 = forecasts.tariff_year
where (earlier.tariff_year, category) not in (select (tariff_year, category) from forecasts)
union all
select
    months.tariff_year as period,
    format('the outturn has {} for {} but not for {}', category, outturn.month, months.month) as problem
from {{ ref('recovery_months') }} as months
inner join {{ ref('earlier_k_factors') }} as earlier on months.tariff_year = earlier.tariff_year
inner join outturn on {{ month_of("(months.month || '-01')::date - 1") }} = outturn.month
where
    months.basis = 'actual'
    and months.month_year >= earlier.year_2
    and (months.month, category) not in (select (month, category) from outturn)
