-- FASS Recommendations 3.3, 3.4: each forecast item is an amount, or a volume at a price.
select
    tariff_year,
    category,
    item,
    volume,
    price_eur,
    {{ cents('coalesce(amount_eur, ' ~ wide('volume') ~ ' * price_eur)') }} as item_eur,
    {{ cost_sign('category') }} != 0 as is_counted,
    {{ cents(cost_sign('category') ~ ' * item_eur') }} as cost_eur
from {{ source('inputs', 'forecast_costs') }}
