-- What is outstanding on each document at the month's end, with VAT.
select
    request.month,
    invoice_id,
    participant_id,
    currency,
    due_date,
    {{ cents('sum(amount)') }} as outstanding,
    greatest(last_day - due_date, 0) as days_overdue,
    operator,
    ledger,
    billed_month,
    {{ cents("sum(amount) filter (where kind = 'document')") }} as invoiced
from {{ ref('movements') }}
inner join {{ source('run', 'request') }} as request on day <= last_day
where invoice_id is not null
group by request.month, last_day, invoice_id, participant_id, currency, due_date, operator, ledger, billed_month
having outstanding != 0
