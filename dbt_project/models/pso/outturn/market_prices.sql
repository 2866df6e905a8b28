-- The prices of each half-hour of the year. One that is missing stays null, for the checks to find.
select
    factors.*,
    dam.price_eur_mwh as dam_eur_mwh,
    imbalance.pimb_eur_mwh,
    settings.supplier_capacity_price_eur_mwh
from {{ ref('capacity_factors') }} as factors
inner join {{ source('run', 'settings') }} as settings on factors.day = settings.day
left join {{ source('inputs', 'dam_prices') }} as dam on factors.period_start = dam.period_start
left join {{ source('inputs', 'imbalance_prices') }} as imbalance on factors.period_start = imbalance.period_start
