-- CRU/21/04 3.5: when a year's support or compensation changes after a levy has reconciled it, the change
-- is resettled if the supplier's total for that year has fallen, or risen, by more than the threshold.
-- A smaller change is listed and not paid, so it adds to any later one.
with settled as (
    select outturn_year, unit_id, supplier_id, outturn_eur as amount from {{ source('sealed', 'pso_r_factors') }}
    union all
    select outturn_year, unit_id, supplier_id, curtailment_eur from {{ source('sealed', 'pso_curtailment_lines') }}
    union all
    select outturn_year, unit_id, supplier_id, resettlement_eur from {{ source('sealed', 'pso_resettlements') }}
),

earlier as (select outturn_year, unit_id, supplier_id, sum(amount) as before from settled group by all),

changes as (
    select
        outturn_year,
        unit_id,
        supplier_id,
        {{ cents('coalesce(before, 0)') }} as reconciled_eur,
        {{ cents('coalesce(outturn_eur + curtailment_eur, 0)') }} as now_eur,
        {{ cents('now_eur - reconciled_eur') }} as change_eur
    from earlier
    full outer join {{ ref('supplier_outturns') }} using (outturn_year, unit_id, supplier_id)
    where outturn_year in (select outturn_year from {{ source('sealed', 'pso_levy_total') }})
)

select
    request.pso_year,
    changes.*,
    {{ cents('sum(change_eur) over (partition by request.pso_year, outturn_year, supplier_id)') }}
        as supplier_change_eur,
    supplier_change_eur not between -pso_resettle_down_eur and pso_resettle_up_eur as is_material,
    {{ cents('if(is_material, change_eur, 0)') }} as resettlement_eur
from {{ source('run', 'request') }} as request
cross join changes
where change_eur != 0
