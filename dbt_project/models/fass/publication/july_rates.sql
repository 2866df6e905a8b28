-- FASS Recommendations 6.4: the exchange rate on each of the last working days of July.
with days as (
    select tariff_year, fass_fx_basis as basis, unnest(fx_days) as date from {{ source('run', 'request') }}
)

select days.tariff_year, days.date, days.basis, rates.gbp_per_eur
from days
left join {{ source('inputs', 'fx_rates') }} as rates using (date, basis)
