-- FASS Recommendations 7.4, 8.4: each participant is billed, in each currency, the month's total now
-- less all that was invoiced for it before. An indicative run issues nothing.
with totals as (
    select month, participant_id, currency, sum(amount) as total_now
    from {{ ref('unit_charges') }}
    group by all
),

earlier as (
    select month, participant_id, currency, sum(net) as total_before
    from {{ source('sealed', 'invoices') }}
    group by all
),

differences as (
    select
        month,
        participant_id,
        currency,
        {{ cents('coalesce(total_now, 0)') }} as month_total,
        {{ cents('coalesce(total_before, 0)') }} as invoiced_before,
        {{ cents('month_total - invoiced_before') }} as net
    from totals
    full outer join earlier using (month, participant_id, currency)
)

select
    month,
    run_type,
    participant_id,
    currency,
    if(net > 0, 'invoice', 'credit_note') as document,
    month_total,
    invoiced_before,
    net,
    if(currency = 'EUR', vat_ie_pct, vat_ni_pct) as vat_pct,
    {{ cents(wide('net') ~ ' * vat_pct * 0.01') }} as vat,
    {{ cents('net + vat') }} as gross,
    if(currency = 'EUR', invoice_date_ie, invoice_date_ni) as invoice_date,
    if(currency = 'EUR', due_date_ie, due_date_ni) as due_date
from differences
inner join {{ source('run', 'request') }} using (month)
where net != 0 and run_type != 'indicative'
