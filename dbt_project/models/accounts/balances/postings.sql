-- Each movement in double entry. One side is the participant's account, and the other is by the kind of movement.
-- An offset, or the use of money on account, has both sides among the movements.
with moved as (select * from {{ ref('allocations') }}),

sides as (
    select
        *,
        case
            when ledger is null then 'money_on_account'
            when ledger = 'provider_invoices' then 'payables'
            else 'receivables'
        end as account,
        amount as balance
    from moved
    union all
    select *, if(kind = 'payment', 'bank', 'assumed_paid') as account, -amount as balance
    from moved
    where kind in ('payment', 'assumed')
    union all
    select
        *,
        case
            when kind = 'write_off' then 'bad_debts'
            when ledger = 'invoices' then 'fass_revenue'
            when ledger = 'provider_invoices' then 'reserve_costs'
            else 'generator_charges'
        end as account,
        -net as balance
    from moved
    where kind in ('document', 'write_off')
    union all
    select *, if(ledger = 'provider_invoices', 'vat_input', 'vat_output') as account, net - amount as balance
    from moved
    where kind in ('document', 'write_off')
)

select
    month,
    operator,
    date,
    reference,
    account,
    participant_id,
    currency,
    {{ cents('greatest(sum(balance), 0)') }} as debit,
    {{ cents('greatest(-sum(balance), 0)') }} as credit,
    kind
from sides
group by month, operator, date, reference, account, participant_id, currency, kind
having sum(balance) != 0
