-- CRU/21/04 3.3.3: the last levy knew only part of its second year's EURIBOR. With all twelve months known,
-- correction = (outturn - paid, as used then) x (1 + r1) x (r2 over twelve months - r2 as used).
select
    request.pso_year,
    used.unit_id,
    used.supplier_id,
    used.outturn_year,
    {{ cents('used.outturn_eur - used.paid_eur') }} as principal_eur,
    used.r1_pct,
    used.r2_pct as r2_used_pct,
    -- That levy's second year is this levy's first.
    rates.r1_pct as r2_final_pct,
    {{ cents(
        wide('principal_eur') ~ ' * (1 + ' ~ interest('used.r1_pct') ~ ') * ' ~ interest('r2_final_pct - r2_used_pct')
    ) }} as interest_correction_eur
from {{ source('run', 'request') }} as request
inner join {{ source('sealed', 'pso_r_factors') }} as used on used.pso_year = {{ year_of('request.first_day', -1) }}
left join {{ ref('pso_interest') }} as rates on request.pso_year = rates.pso_year
