-- FASS Recommendations 9.3: a month's receipts are its `receipts` row, or else its initial invoices and
-- the resettlement documents dated in it, net of VAT. Sterling counts at the rate published for the year
-- of the month that was billed.
with loaded as (
    select month, received_eur
    from {{ source('run', 'request') }}
    inner join {{ source('inputs', 'receipts') }} using (month)
),

documents as (
    select
        if(run_type = 'initial', month, greatest(month, {{ month_of('invoice_date') }})) as cash_month,
        if(run_type = 'initial', 'initial', 'resettlement') as basis,
        month as billed_month,
        sum(if(currency = 'EUR', net, 0)) as billed_eur,
        sum(if(currency = 'GBP', net, 0)) as billed_gbp
    from {{ source('sealed', 'invoices') }}
    group by all
)

select
    month,
    'receipts' as basis,
    month as billed_month,
    {{ cents('null') }} as billed_eur,
    {{ cents('null') }} as billed_gbp,
    {{ micros('null') }} as gbp_per_eur,
    {{ cents('received_eur') }} as received_eur
from loaded
union all
select
    cash_month as month,
    basis,
    billed_month,
    {{ cents('documents.billed_eur') }} as billed_eur,
    {{ cents('documents.billed_gbp') }} as billed_gbp,
    rates.gbp_per_eur,
    {{ in_euro('documents.billed_eur', 'documents.billed_gbp', 'rates.gbp_per_eur') }} as received_eur
from documents
left join {{ source('sealed', 'published_rate') }} as rates
    on {{ year_of("(billed_month || '-01')::date") }} = rates.tariff_year
where cash_month in (select month from {{ source('run', 'request') }} except select month from loaded)
