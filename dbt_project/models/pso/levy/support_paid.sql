-- CRU/21/04 3.3.3: what each supplier earned, and was paid ex ante, for each unit in each year that the levy
-- answers for. A unit counts if it had either. Paid is the first of these that is known:
--   1. `pso_payments`
--   2. the amount in that year's levy
--   3. nothing, for a supplier that took the unit over after that levy was set
--   4. what earlier levies took it to be, for a unit that ran and has neither of the first two any more
with payments as (
    select outturn_year, unit_id, supplier_id, share_eur as paid from {{ ref('unnamed_payments') }}
    union all
    select pso_year as outturn_year, unit_id, supplier_id, {{ cents('paid_eur') }} as paid
    from {{ source('inputs', 'pso_payments') }}
    where supplier_id is not null
),

levied as (
    select ex_ante.pso_year as outturn_year, ex_ante.unit_id, ex_ante.supplier_id, sum(ex_ante_eur) as paid
    from {{ source('sealed', 'pso_ex_ante') }} as ex_ante
    anti join {{ ref('unnamed_payments') }} as unnamed
        on ex_ante.pso_year = unnamed.outturn_year and ex_ante.unit_id = unnamed.unit_id
    group by all
),

evidence as (
    select outturn_year, unit_id, supplier_id, paid, 'pso_payments' as paid_from, 1 as rank from payments
    union all
    select outturn_year, unit_id, supplier_id, paid, 'levy' as paid_from, 2 as rank from levied
    union all
    select outturn_year, unit_id, supplier_id, 0 as paid, 'levy' as paid_from, 3 as rank
    from {{ ref('supplier_outturns') }}
    semi join levied using (outturn_year, unit_id)
    union all
    select outturn_year, unit_id, supplier_id, settled_paid_eur as paid, 'settled' as paid_from, 4 as rank
    from {{ ref('support_settled') }}
    semi join {{ ref('supplier_outturns') }} using (outturn_year, unit_id)
    anti join payments using (outturn_year, unit_id)
    anti join levied using (outturn_year, unit_id)
    union all
    select outturn_year, unit_id, supplier_id, null as paid, null as paid_from, 5 as rank
    from {{ ref('supplier_outturns') }}
)

select
    pso_year,
    outturn_year,
    is_settled,
    unit_id,
    supplier_id,
    {{ cents('coalesce(outturns.outturn_eur, 0)') }} as outturn_eur,
    {{ cents('coalesce(outturns.curtailment_eur, 0)') }} as curtailment_eur,
    {{ cents('paid') }} as paid_eur,
    paid_from
from {{ ref('reconciled_years') }}
inner join evidence using (outturn_year)
left join {{ ref('supplier_outturns') }} as outturns using (outturn_year, unit_id, supplier_id)
qualify
    row_number() over (partition by outturn_year, unit_id, supplier_id order by rank) = 1
    and (outturns.outturn_eur is not null or paid != 0)
