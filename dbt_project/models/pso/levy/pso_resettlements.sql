-- CRU/21/04 3.5: for each year, unit and supplier the levies pay, in all, what was earned less what was paid.
-- When either changes after a levy has reconciled it, the change is resettled if the supplier's total for that
-- year has fallen, or risen, by more than the threshold. A smaller change is listed and not paid, so it adds
-- to any later one.
with changes as (
    select
        outturn_year,
        unit_id,
        supplier_id,
        {{ cents('coalesce(settled_earned_eur, 0)') }} as reconciled_eur,
        {{ cents('coalesce(outturn_eur + curtailment_eur, 0)') }} as now_eur,
        {{ cents('coalesce(settled_paid_eur, 0)') }} as paid_reconciled_eur,
        {{ cents('coalesce(paid_eur, 0)') }} as paid_now_eur,
        {{ cents('(now_eur - paid_now_eur) - (reconciled_eur - paid_reconciled_eur)') }} as change_eur
    from {{ ref('support_settled') }}
    full outer join (from {{ ref('support_paid') }} where is_settled) using (outturn_year, unit_id, supplier_id)
)

select
    request.pso_year,
    changes.* exclude (paid_reconciled_eur, paid_now_eur),
    {{ cents('sum(change_eur) over (partition by request.pso_year, outturn_year, supplier_id)') }}
        as supplier_change_eur,
    supplier_change_eur not between -pso_resettle_down_eur and pso_resettle_up_eur as is_material,
    {{ cents('if(is_material, change_eur, 0)') }} as resettlement_eur,
    paid_reconciled_eur,
    paid_now_eur
from {{ source('run', 'request') }} as request
cross join changes
where change_eur != 0
