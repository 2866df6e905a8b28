-- CRU/21/04 3.3.3: what each supplier was paid ex ante for each unit that had support in Y-2. That is
-- `pso_payments`, shared by output if it names no supplier, or else the amount in Y-2's levy. A supplier
-- that took the unit over after that levy was set was paid nothing.
with outturns as (
    select request.pso_year, outturns.*
    from {{ source('run', 'request') }} as request
    inner join {{ ref('supplier_outturns') }} as outturns on outturns.outturn_year = {{ year_of('first_day', -2) }}
),

units as (select distinct pso_year, outturn_year, unit_id from outturns),

payments as (
    select pso_year as outturn_year, unit_id, supplier_id, paid_eur from {{ source('inputs', 'pso_payments') }}
),

unnamed as (
    select outturns.*, payments.paid_eur
    from outturns
    inner join payments using (outturn_year, unit_id)
    where payments.supplier_id is null
),

shared as ({{ split('unnamed', 'paid_eur', 'output_mwh', 'outturn_year, unit_id', 'supplier_id', 'paid', 'periods') }}),

levied as (
    select ex_ante.pso_year as outturn_year, ex_ante.unit_id, ex_ante.supplier_id, sum(ex_ante_eur) as paid
    from {{ source('sealed', 'pso_ex_ante') }} as ex_ante
    anti join unnamed on ex_ante.pso_year = unnamed.outturn_year and ex_ante.unit_id = unnamed.unit_id
    group by all
),

evidence as (
    select outturn_year, unit_id, supplier_id, paid, 'pso_payments' as paid_from, 1 as rank from shared
    union all
    select outturn_year, unit_id, supplier_id, {{ cents('paid_eur') }} as paid, 'pso_payments' as paid_from, 1 as rank
    from payments
    where supplier_id is not null
    union all
    select outturn_year, unit_id, supplier_id, paid, 'levy' as paid_from, 2 as rank from levied
    union all
    select outturn_year, unit_id, supplier_id, 0 as paid, 'levy' as paid_from, 3 as rank
    from outturns
    semi join levied using (outturn_year, unit_id)
    union all
    select outturn_year, unit_id, supplier_id, null as paid, null as paid_from, 4 as rank from outturns
)

select pso_year, outturn_year, unit_id, supplier_id, {{ cents('paid') }} as paid_eur, paid_from
from units
inner join evidence using (outturn_year, unit_id)
qualify row_number() over (partition by pso_year, unit_id, supplier_id order by rank) = 1
