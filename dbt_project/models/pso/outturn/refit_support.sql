-- CRU/21/04 2.4.1 and equation 4.1: REFIT compares the whole year's cost with its market revenue (AMR).
-- REFIT 2 and 3 pay any shortfall from the reference price plus the balancing payment. REFIT 1 pays any
-- shortfall from the large wind price, and always the technology difference and the balancing payment.
-- A unit's rows with one supplier and scheme are compared as one, and share the result by output.
with days as (
    select
        pso_year,
        unit_id,
        support_from,
        day,
        sum(output_mwh) as mwh,
        sum(energy_eur) as energy,
        sum(constraints_eur) as constrained
    from {{ ref('refit_periods') }}
    group by all
),

years as (
    select
        pso_year,
        unit_id,
        support_from,
        scheme,
        technology,
        sum(mwh * reference_eur_mwh) as cost_eur,
        sum(mwh * large_wind_eur_mwh) as large_wind_cost_eur,
        sum(
            {{ refit_balancing(
                'scheme', 'mwh', 'large_wind_eur_mwh', 'refit1_balancing_pct', 'refit_balancing_eur_mwh'
            ) }}
        ) as balancing_eur,
        sum(energy) as energy_eur,
        sum(constrained) as constraints_eur,
        sum(mwh) as output_mwh
    from days
    inner join {{ ref('refit_days') }} using (pso_year, unit_id, support_from, day)
    group by all
),

capacity as (
    select pso_year, unit_id, support_from, sum(capacity_eur) as capacity_eur
    from {{ ref('pso_capacity') }}
    group by all
),

valued as (
    select years.*, capacity_eur, energy_eur + constraints_eur + capacity_eur as revenue_eur, compared_from
    from years
    inner join capacity using (pso_year, unit_id, support_from)
    inner join {{ ref('supported_contracts') }} using (pso_year, unit_id, support_from)
),

paid as ({{ refit_payments('valued', 'support_eur') }})

select * exclude (output_mwh, compared_from), compared_from
from paid
