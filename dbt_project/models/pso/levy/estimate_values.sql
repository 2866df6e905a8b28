-- CRU/21/04 3.2: each contract's estimate at its own price, and its capacity revenue. Strike prices and REFIT's
-- reference prices (2.4.1) are weighted by the supported days in each calendar year.
with strikes as (
    select
        pso_year,
        unit_id,
        compared_from,
        offer_eur_mwh as strike_eur_mwh,
        {{ divide('sum(strikes.strike_eur_mwh * supported_days)', 'sum(supported_days)') }} as mean_strike
    from {{ ref('contract_strikes') }} as strikes
    group by pso_year, unit_id, compared_from, offer_eur_mwh
),

refit as (
    select
        pso_year,
        unit_id,
        compared_from,
        technology,
        {{ mean('reference_eur_mwh') }} as own_price,
        {{ mean('large_wind_eur_mwh') }} as large_wind_price,
        {{ mean('refit1_balancing_pct') }} as balancing_pct,
        {{ mean('refit_balancing_eur_mwh') }} as balancing_price
    from {{ ref('refit_days') }}
    group by pso_year, unit_id, compared_from, technology
),

years as (
    select
        request.pso_year,
        benchmark_eur_mwh,
        settings.supplier_capacity_price_eur_mwh as epccsup,
        {{ mean('fqmcc') }} as efqmcc
    from {{ source('run', 'request') }} as request
    inner join {{ source('run', 'settings') }} as settings on request.first_day = settings.day
    inner join {{ source('inputs', 'pso_years') }} using (pso_year)
    inner join {{ ref('capacity_factors') }} using (pso_year)
    group by request.pso_year, benchmark_eur_mwh, epccsup
)

select
    pso_year,
    unit_id,
    support_from,
    supplier_id,
    scheme,
    technology,
    market,
    capacity_mw,
    {{ supported_output('eqmlf_mwh', 'eligible_share') }} as output_mwh,
    coalesce(mean_strike, own_price) as price_eur_mwh,
    benchmark_eur_mwh,
    {{ unrounded('output_mwh * price_eur_mwh') }} as cost_eur,
    {{ unrounded('output_mwh * large_wind_price') }} as large_wind_cost_eur,
    {{ refit_balancing('scheme', 'output_mwh', 'large_wind_price', 'balancing_pct', 'balancing_price') }}
        as balancing_eur,
    if(
        market = 'in',
        {{ unrounded(eligible('ccp_eur', 'eligible_share')) }},
        {{ capacity_charge_saved('output_mwh', 'efqmcc', 'epccsup') }}
    ) as capacity_eur,
    compared_from,
    {{ micros('unrealised_mwh') }} as unrealised_mwh,
    {{ unrounded(wide('unrealised_mwh') ~ ' * price_eur_mwh') }} as unrealised_eur
from {{ ref('contract_estimates') }}
inner join years using (pso_year)
left join strikes using (pso_year, unit_id, compared_from, strike_eur_mwh)
left join refit using (pso_year, unit_id, compared_from, technology)
