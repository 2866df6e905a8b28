-- FASS Recommendations 9.3: a month's receipts are its `receipts` row, or else what suppliers paid for it, net of
-- VAT. Sterling counts at the rate published for the year of the month that was billed.
with loaded as (
    select month, received_eur
    from {{ source('run', 'request') }}
    inner join {{ source('inputs', 'receipts') }} using (month)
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
    month,
    basis,
    billed_month,
    {{ cents('lines.billed_eur') }} as billed_eur,
    {{ cents('lines.billed_gbp') }} as billed_gbp,
    rates.gbp_per_eur,
    {{ in_euro('lines.billed_eur', 'lines.billed_gbp', 'rates.gbp_per_eur') }} as received_eur
from {{ ref('receipt_lines') }} as lines
left join {{ source('sealed', 'published_rate') }} as rates
    on {{ year_of("(billed_month || '-01')::date") }} = rates.tariff_year
where month in (select month from {{ source('run', 'request') }} except select month from loaded)
