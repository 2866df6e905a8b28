-- Closing = opening + invoiced - paid - written off, with VAT. A positive balance is owed to the operator.
with so_far as (
    select request.month, movements.*, if(day < first_day, 'opening', kind) as part
    from {{ ref('movements') }} as movements
    inner join {{ source('run', 'request') }} as request on day <= last_day
)

select
    month,
    operator,
    participant_id,
    currency,
    {{ cents("sum(if(part = 'opening', amount, 0))") }} as opening,
    {{ cents("sum(if(part = 'document', amount, 0))") }} as invoiced,
    {{ cents("sum(if(part in ('payment', 'assumed'), -amount, 0))") }} as paid,
    {{ cents("sum(if(part = 'write_off', -amount, 0))") }} as written_off,
    {{ cents('opening + invoiced - paid - written_off') }} as closing,
    {{ cents('sum(if(invoice_id is null, -amount, 0))') }} as on_account
from so_far
group by month, operator, participant_id, currency
