-- CRU/21/04 3.3 and 4.1: the support that each contract earned in the year, by the rules of its scheme. Where
-- there are no readings, it is the supplier's certified claim.
with support as (
    select pso_year, unit_id, support_from, support_eur from {{ ref('ress_support') }}
    union all
    select pso_year, unit_id, support_from, support_eur from {{ ref('refit_support') }}
    union all
    select pso_year, unit_id, support_from, support_eur from {{ ref('standing_claims') }}
),

outputs as (
    select
        pso_year,
        unit_id,
        support_from,
        {{ micros('sum(output_mwh)') }} as output_mwh,
        cast(sum(missing_periods) as bigint) as missing_periods
    from {{ ref('supported_months') }}
    group by all
    union all
    select pso_year, unit_id, support_from, output_mwh, periods as missing_periods from {{ ref('standing_claims') }}
)

select
    pso_year,
    unit_id,
    supplier_id,
    scheme,
    output_mwh,
    support_eur,
    support_from,
    technology,
    market,
    periods,
    missing_periods,
    compared_from,
    is_recomputed,
    coalesce(compensated_for, 'nothing') as compensated_for
from {{ ref('outturn_contracts') }}
left join {{ ref('competition_terms') }} using (scheme)
left join outputs using (pso_year, unit_id, support_from)
left join support using (pso_year, unit_id, support_from)
