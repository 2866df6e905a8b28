-- CRU/21/04 3.1, RESS 1 Terms and Conditions 5.2.7: each supplier's total is paid to it in twelve monthly
-- instalments, or collected from it if negative. Spare cents go to the earlier months.
with amounts as (
    select pso_year, supplier_id, total_eur as amount from {{ ref('pso_levy_lines') }}
    union all
    select pso_year, supplier_id, {{ cents('amount_eur') }}
    from {{ source('inputs', 'pso_other') }}
    where supplier_id is not null
),

totals as (select pso_year, supplier_id, sum(amount) as total_eur from amounts group by all),

months as (
    select totals.*, {{ month_of('unnest(generate_series(first_day, last_day, interval 1 month))') }} as month
    from totals
    inner join {{ source('run', 'request') }} using (pso_year)
),

shared as ({{ split('months', 'total_eur', '1', 'pso_year, supplier_id', 'month', 'amount_eur') }})

select month, supplier_id, amount_eur, pso_year
from shared
