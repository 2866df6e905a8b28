-- The deemed price (PMD) of REFIT wind in the market, large and small, in each half-hour: the lower of the day-ahead
-- price and its blend with the imbalance price.
with sizes as (
    select day, is_large, {{ wide('if(is_large, refit_large_blend_pct, refit_small_blend_pct)') }} as dam_pct
    from {{ source('run', 'settings') }}
    cross join (values (true), (false)) as sizes (is_large)
)

select
    period_start,
    is_large,
    {{ micros('(dam_pct * dam_eur_mwh + (100 - dam_pct) * pimb_eur_mwh) * 0.01') }} as blend_eur_mwh,
    least(dam_eur_mwh, blend_eur_mwh) as wind_eur_mwh
from {{ ref('market_prices') }}
inner join sizes using (day)
