-- CRU/21/04 2.4.1: the reference prices of each REFIT contract on each supported day. They go by
-- calendar year, and REFIT 1 also needs the price of large wind.
select
    contracts.pso_year,
    contracts.unit_id,
    contracts.support_from,
    contracts.compared_from,
    contracts.scheme,
    contracts.technology,
    settings.day,
    own.reference_eur_mwh,
    large_wind.reference_eur_mwh as large_wind_eur_mwh,
    settings.refit1_balancing_pct,
    settings.refit_balancing_eur_mwh
from {{ ref('supported_contracts') }} as contracts
inner join {{ source('run', 'settings') }} as settings
    on settings.day between contracts.first_day and contracts.last_day
left join {{ source('inputs', 'refit_prices') }} as own
    on
        contracts.scheme = own.scheme
        and contracts.technology = own.technology
        and own.calendar_year = year(settings.day)
left join {{ source('inputs', 'refit_prices') }} as large_wind
    on
        contracts.scheme = large_wind.scheme
        and large_wind.scheme = 'REFIT1'
        and large_wind.technology = 'large_wind'
        and large_wind.calendar_year = year(settings.day)
where not {{ is_ress('contracts.scheme') }}
