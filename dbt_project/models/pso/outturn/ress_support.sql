-- CRU/21/04 equations 3.5 and 3.8: the year's RESS support is the sum of its half-hours less capacity revenue, with
-- any payment for unrealised energy. It is rounded once over the rows that are compared as one. If it is negative,
-- the supplier owes it.
with energy as (
    select
        pso_year,
        unit_id,
        support_from,
        count(*) filter (is_withheld) as withheld_periods,
        sum(difference_eur) as difference_eur
    from {{ ref('ress_periods') }}
    group by all
),

capacity as (
    select pso_year, unit_id, support_from, sum(capacity_eur) as capacity_eur
    from {{ ref('pso_capacity') }}
    group by all
),

unrealised as (
    select pso_year, unit_id, support_from, sum(unrealised_eur) as amount
    from {{ ref('ress_unrealised') }}
    group by all
)

select
    pso_year,
    unit_id,
    support_from,
    withheld_periods,
    difference_eur,
    capacity_eur,
    coalesce(unrealised.amount, 0) as unrealised_eur,
    {{ rounded_as_one('difference_eur - capacity_eur + unrealised_eur') }} as support_eur
from energy
inner join {{ ref('supported_contracts') }} using (pso_year, unit_id, support_from)
inner join capacity using (pso_year, unit_id, support_from)
left join unrealised using (pso_year, unit_id, support_from)
