-- CRU/21/04 3.3 and 4.1: the support that each contract earned in the year, by the rules of its scheme.
with support as (
    select pso_year, unit_id, support_from, support_eur from {{ ref('ress_support') }}
    union all
    select pso_year, unit_id, support_from, support_eur from {{ ref('refit_support') }}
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
    compared_from
from {{ ref('supported_contracts') }}
left join outputs using (pso_year, unit_id, support_from)
left join support using (pso_year, unit_id, support_from)
