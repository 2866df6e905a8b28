-- The month's movements on each account. A positive amount adds to what is owed to the operator.
select
    request.month,
    operator,
    participant_id,
    currency,
    step,
    day as date,
    kind,
    reference,
    ledger,
    invoice_id,
    amount,
    net
from {{ ref('movements') }}
inner join {{ source('run', 'request') }} as request on day between first_day and last_day
