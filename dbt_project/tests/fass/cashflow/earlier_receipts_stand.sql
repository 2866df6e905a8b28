-- The months that were run before have counted all that suppliers paid for them, and no more.
{{ check('supplier_receipts', 'Run the cash flow again from the first such month.', level='warning') }}

with counted as (
    select month, basis, billed_eur, billed_gbp from {{ source('sealed', 'supplier_receipts') }}
    union all
    select month, basis, -billed_eur as billed_eur, -billed_gbp as billed_gbp from {{ ref('receipt_lines') }}
),

request as (
    select min(month) as period, {{ month_of('max(fass_go_live)') }} as first_month from {{ source('run', 'request') }}
)

select period, 'the receipts of ' || month || ' have changed since it was run' as problem
from counted
inner join request on month >= first_month and month < period
group by period, month
having not bool_or(basis = 'receipts') and (sum(billed_eur) != 0 or sum(billed_gbp) != 0)
