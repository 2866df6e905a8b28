-- CRU/21/04 equations 3.1 and 3.2: ex-ante RESS support is the estimate at the strike price, less the
-- estimate at the benchmark price, less capacity revenue. REFIT (2.4.1) sets the same revenue against
-- reference prices that are weighted by the supported days in each calendar year. A unit's rows with one
-- supplier and scheme are compared as one.
with refit as (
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
),

valued as (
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
        if(scheme = 'RESS1', strike_eur_mwh, own_price) as price_eur_mwh,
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
        {{ unrounded('output_mwh * benchmark_eur_mwh') }} + capacity_eur as revenue_eur,
        compared_from
    from {{ ref('contract_estimates') }}
    inner join years using (pso_year)
    left join refit using (pso_year, unit_id, compared_from, technology)
),

refit_paid as ({{ refit_payments("(from valued where scheme != 'RESS1')", 'ex_ante_eur') }})

select * exclude (compared_from), {{ rounded_as_one('cost_eur - revenue_eur') }} as ex_ante_eur, compared_from
from valued
where scheme = 'RESS1'
union all
select * exclude (compared_from), compared_from
from refit_paid
