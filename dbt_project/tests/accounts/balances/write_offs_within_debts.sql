-- No more is written off than is outstanding.
{{ check('allocations', 'Only what was outstanding is written off. Check the amount and the date.', level='warning') }}

with asked as (
    select request.month, invoice_id, sum(amount) as amount
    from {{ source('inputs', 'write_offs') }}
    inner join {{ source('run', 'request') }} as request on written_off_on between first_day and last_day
    group by all
),

done as (
    select month, invoice_id, abs(sum(amount)) as amount
    from {{ ref('allocations') }}
    where kind = 'write_off' and reference = invoice_id
    group by all
)

select
    month as period,
    concat(
        {{ cents('asked.amount') }}, ' of ', invoice_id, ' is to be written off, and ', coalesce(done.amount, 0),
        ' was outstanding'
    ) as problem
from asked
left join done using (month, invoice_id)
where asked.amount > coalesce(done.amount, 0)
