-- Every REFIT contract has its reference prices for each calendar year of its support.
{{ check(
    'pso_outturn',
    'Load the prices in refit_prices, or correct the technology in pso_contracts.',
    awaits='refit_prices'
) }}

with lacking as (
    select pso_year, unit_id, scheme, technology, year(day) as calendar_year
    from {{ ref('refit_days') }}
    where reference_eur_mwh is null
    union distinct
    select pso_year, unit_id, scheme, 'large_wind' as technology, year(day) as calendar_year
    from {{ ref('refit_days') }}
    where scheme = 'REFIT1' and large_wind_eur_mwh is null
)

select
    pso_year as period,
    format(
        '{} needs a {} price for the technology {} in {}, and refit_prices has none',
        unit_id, scheme, technology, calendar_year
    ) as problem
from lacking
