-- FASS Recommendations 9.3: the month's waterfall to which each sum from a supplier belongs, net of VAT.
-- Money that is put to an invoice belongs to the first month whose providers are paid on or after that day. A
-- document that is taken as paid belongs to its own month if it is dated by that month's payment date. A later one
-- belongs to the month in which it is dated or, once payments are recorded, is taken as paid when due.
with paydays as (
    select month, payment_date from {{ source('sealed', 'cash_position') }}
    union all
    select month, payment_date from {{ source('run', 'request') }}
),

limits as (
    select
        {{ month_of('max(fass_go_live)') }} as first_month,
        coalesce(max(payments_recorded_from), '9999-12') as recorded_from
    from {{ source('run', 'request') }}
),

sums as (
    select
        movements.*,
        recorded_from,
        case
            when not is_assumed_paid then null
            when day <= own.payment_date then billed_month
            when {{ month_of('day') }} < recorded_from then {{ month_of('day') }}
        end as documented_month,
        if(is_assumed_paid, greatest(day, due_date), day) as received_on,
        if(is_assumed_paid, net, -net) as received
    from {{ ref('movements') }} as movements
    inner join limits on billed_month >= first_month
    left join paydays as own on billed_month = own.month
    where ledger = 'invoices' and if(is_assumed_paid, kind = 'document', kind in ('payment', 'applied', 'offset'))
)

select
    coalesce(
        documented_month,
        (select min(paydays.month) from paydays where paydays.month >= recorded_from and payment_date >= received_on)
    ) as month,
    case when not is_assumed_paid then 'payments' when run_type = 'initial' then 'initial' else 'resettlement' end
        as basis,
    billed_month,
    sum(if(sums.currency = 'EUR', received, 0)) as billed_eur,
    sum(if(sums.currency = 'GBP', received, 0)) as billed_gbp
from sums
inner join (select invoice_id, run_type from {{ source('sealed', 'invoices') }}) as documents using (invoice_id)
group by all
