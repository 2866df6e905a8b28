-- FASS Recommendations 9.3: the month's waterfall to which each sum from a supplier belongs, net of VAT.
-- Money that is put to an invoice belongs to the first month whose providers are paid on or after that day. A
-- document that is taken as paid belongs to its own month if it is dated by that month's payment date. A later one
-- belongs to the month in which it is dated or, once payments are recorded, is money on the day that it is due.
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

documents as (
    select
        invoice_id,
        recorded_from,
        case when not is_assumed_paid then 'payments' when run_type = 'initial' then 'initial' else 'resettlement' end
            as basis,
        case
            when not is_assumed_paid then null
            when day <= own.payment_date then billed_month
            when {{ month_of('day') }} < recorded_from then {{ month_of('day') }}
        end as counted_whole_in
    from {{ ref('movements') }}
    inner join {{ source('sealed', 'invoices') }} using (invoice_id)
    inner join limits on billed_month >= first_month
    left join paydays as own on billed_month = own.month
    where kind = 'document'
),

-- What was counted whole comes back out if it is written off.
sums as (
    select
        *,
        kind in ('document', 'write_off') as is_revenue,
        if(is_revenue, net, -net) as received
    from {{ ref('movements') }}
    inner join documents using (invoice_id)
    where is_revenue = (counted_whole_in is not null)
)

select
    if(
        kind = 'document',
        counted_whole_in,
        (select min(paydays.month) from paydays where paydays.month >= recorded_from and payment_date >= day)
    ) as month,
    basis,
    billed_month,
    sum(if(currency = 'EUR', received, 0)) as billed_eur,
    sum(if(currency = 'GBP', received, 0)) as billed_gbp
from sums
group by all
