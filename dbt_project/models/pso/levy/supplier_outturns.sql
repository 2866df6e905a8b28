-- The outturn and curtailment compensation now in force for each unit and supplier, in every year that a
-- levy can reconcile. Suppliers share a unit's compensation by the output of their contracts in the market.
with compensated as (
    select pso_year, unit_id, supplier_id, compensation_eur, sum(output_mwh) as mwh, sum(periods) as half_hours
    from {{ source('sealed', 'pso_outturn') }}
    inner join {{ source('sealed', 'curtailment_compensation') }} using (pso_year, unit_id)
    -- An outturn that was sealed without `compensated_for` knew of no competition but the first.
    where market = 'in' and coalesce(compensated_for = 'curtailment', scheme = 'RESS1')
    group by all
),

shared as (
    {{ split('compensated', 'compensation_eur', 'mwh', 'pso_year, unit_id', 'supplier_id', 'share_eur', 'half_hours') }}
)

select
    pso_year as outturn_year,
    unit_id,
    supplier_id,
    sum(output_mwh) as output_mwh,
    sum(periods) as periods,
    {{ cents('sum(support_eur)') }} as outturn_eur,
    {{ cents('coalesce(any_value(share_eur), 0)') }} as curtailment_eur
from {{ source('sealed', 'pso_outturn') }}
left join shared using (pso_year, unit_id, supplier_id)
group by pso_year, unit_id, supplier_id
