-- Each closing balance is its open items less its money on account, and every payment is in the balances.
{{ check('account_balances', 'This is a fault in semsettle. Please report it.') }}

with gaps as (
    select month, participant_id, currency, operator || ' open items' as what, closing + on_account as gap
    from {{ ref('account_balances') }}
    union all
    select month, participant_id, currency, operator || ' open items' as what, -outstanding as gap
    from {{ ref('open_items') }}
    union all
    select month, participant_id, currency, 'payments' as what, amount as gap
    from {{ ref('allocations') }}
    where kind = 'payment'
    union all
    select month, participant_id, currency, 'payments' as what, amount as gap
    from {{ source('inputs', 'payments') }}
    inner join {{ source('run', 'request') }} on paid_on between first_day and last_day
)

select
    month as period,
    concat_ws(' ', participant_id, 'is', currency, {{ cents('sum(gap)') }}, 'away from its', what) as problem
from gaps
group by month, participant_id, currency, what
having sum(gap) != 0
