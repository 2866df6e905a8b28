-- FASS Recommendations 3.4: the year's forecast items. Those that are not counted are shown all the same.
select tariff_year, category, item, volume, price_eur, item_eur as amount_eur, is_counted, cost_eur
from {{ ref('forecast_lines') }}
where tariff_year in (select tariff_year from {{ source('run', 'request') }})
