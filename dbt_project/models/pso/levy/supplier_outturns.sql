-- The outturn and curtailment compensation now in force for each unit and supplier, in every year that a
-- levy can reconcile. Suppliers share a unit's compensation by the output of their contracts in the market.
with compensated as (
    select outturn.*, compensation.compensation_eur
    from {{ source('sealed', 'pso_outturn') }} as outturn
    inner join {{ source('sealed', 'curtailment_compensation') }} as compensation using (pso_year, unit_id)
    where outturn.scheme = 'RESS1' and outturn.market = 'in'
),

shared as (
    {{ split(
        'compensated', 'compensation_eur', 'output_mwh', 'pso_year, unit_id', 'supplier_id, support_from',
        'share_eur', 'periods'
    ) }}
)

select
    pso_year as outturn_year,
    unit_id,
    outturn.supplier_id,
    sum(outturn.output_mwh) as output_mwh,
    sum(outturn.periods) as periods,
    {{ cents('sum(outturn.support_eur)') }} as outturn_eur,
    {{ cents('coalesce(sum(shared.share_eur), 0)') }} as curtailment_eur
from {{ source('sealed', 'pso_outturn') }} as outturn
left join shared using (pso_year, unit_id, support_from)
group by pso_year, unit_id, outturn.supplier_id
