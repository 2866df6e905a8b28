-- What the earlier levies, taken together, have counted as earned and as paid for each year, unit and supplier.
with parts as (
    select outturn_year, unit_id, supplier_id, outturn_eur as earned, paid_eur as paid
    from {{ source('sealed', 'pso_r_factors') }}
    union all
    select outturn_year, unit_id, supplier_id, curtailment_eur as earned, 0 as paid
    from {{ source('sealed', 'pso_curtailment_lines') }}
    union all
    -- A resettlement that was sealed without the amounts paid changed none of them.
    select
        outturn_year,
        unit_id,
        supplier_id,
        now_eur - reconciled_eur as earned,
        coalesce(paid_now_eur - paid_reconciled_eur, 0) as paid
    from {{ source('sealed', 'pso_resettlements') }}
    where is_material
)

select outturn_year, unit_id, supplier_id, sum(earned) as settled_earned_eur, sum(paid) as settled_paid_eur
from parts
group by all
