-- What customers pay is what suppliers are paid, plus the sums that name no supplier, the cost of collection and
-- what is carried forward.
{{ check('pso_instalments', 'This is a fault in semsettle. Please report it.') }}

with flows as (
    select pso_year, share_eur as amount from {{ ref('pso_levy') }}
    union all
    select pso_year, -amount_eur as amount from {{ ref('pso_instalments') }}
    union all
    select pso_year, -{{ cents('amount_eur') }} from {{ source('inputs', 'pso_other') }} where supplier_id is null
    union all
    select pso_year, -{{ cents('admin_eur') }} from {{ source('inputs', 'pso_years') }}
    union all
    select pso_year, -carried_eur as amount from {{ ref('pso_carried_forward') }}
)

select pso_year as period, format('the levy is out of balance by EUR {}', sum(amount)) as problem
from flows
group by pso_year
having sum(amount) != 0
