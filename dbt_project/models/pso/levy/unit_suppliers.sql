-- Every supplier that has held a unit, and when. Its contracts are the best evidence. A levy that paid for it
-- is the next, and for a unit that has no contract left, an outturn that was reconciled.
with sealed as (
    select unit_id, supplier_id, {{ first_day_of('pso_year') }} as opens, 2 as rank
    from {{ source('sealed', 'pso_ex_ante') }}
    union all
    select unit_id, supplier_id, {{ first_day_of('outturn_year') }} as opens, 3 as rank
    from {{ source('sealed', 'pso_r_factors') }}
    anti join {{ source('inputs', 'pso_contracts') }} using (unit_id)
    where outturn_eur != 0
)

select unit_id, supplier_id, support_from as held_from, support_to as held_to, 1 as rank
from {{ source('inputs', 'pso_contracts') }}
union all
select unit_id, supplier_id, opens as held_from, {{ last_day_from('opens') }} as held_to, rank
from sealed
