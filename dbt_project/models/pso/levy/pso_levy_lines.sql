-- CRU/21/04 3.1: a supplier's line for a unit is the coming year's estimate, the reconciliation of Y-2 with
-- its curtailment compensation, and corrections to earlier years. An expired contract keeps its line for as
-- long as any of these applies (RESS 1 Terms and Conditions 5.2.7).
with parts as (
    select pso_year, unit_id, supplier_id, 'ex_ante' as part, ex_ante_eur as amount from {{ ref('pso_ex_ante') }}
    union all
    select pso_year, unit_id, supplier_id, 'r_factor' as part, r_factor_eur from {{ ref('pso_r_factors') }}
    union all
    select pso_year, unit_id, supplier_id, 'interest' as part, interest_correction_eur
    from {{ ref('pso_interest_corrections') }}
    union all
    select pso_year, unit_id, supplier_id, 'resettlement' as part, resettlement_eur
    from {{ ref('pso_resettlements') }}
    where is_material
    union all
    select pso_year, unit_id, supplier_id, 'curtailment' as part, curtailment_eur
    from {{ ref('pso_curtailment_lines') }}
)

select
    pso_year,
    unit_id,
    supplier_id,
    {{ cents("sum(if(part = 'ex_ante', amount, 0))") }} as ex_ante_eur,
    {{ cents("sum(if(part = 'r_factor', amount, 0))") }} as r_factor_eur,
    {{ cents("sum(if(part = 'interest', amount, 0))") }} as interest_correction_eur,
    {{ cents("sum(if(part = 'resettlement', amount, 0))") }} as resettlement_eur,
    {{ cents("sum(if(part = 'curtailment', amount, 0))") }} as curtailment_eur,
    {{ cents('sum(amount)') }} as total_eur
from parts
group by pso_year, unit_id, supplier_id
