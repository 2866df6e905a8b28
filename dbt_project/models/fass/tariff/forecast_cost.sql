-- FASS Recommendations 3.4: DASSA, RAD, LPF, fixed contracts and other services, less compensation.
select
    tariff_year,
    {{ cents('sum(cost_eur)') }} as forecast_cost_eur,
    {{ cents('sum(if(is_counted, 0, amount_eur))') }} as excluded_eur
from {{ ref('forecast_cost_lines') }}
group by tariff_year
