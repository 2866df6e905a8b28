-- Every write-off names a document that has been issued. One that does not takes nothing off the revenue.
{{ check(
    'recovery_months',
    'Withdraw that load, and load the row again with the right document.',
    level='warning'
) }}
-- depends_on: {{ ref('month_actuals') }}
select
    period,
    format(
        'a write-off (load {}, line {}) names {}, which has not been issued by {}',
        load_id, source_line, invoice_id, run_date
    ) as problem
from {{ source('inputs', 'write_offs') }} as write_offs
inner join {{ source('run', 'request') }} as request on written_off_on <= run_date
where not exists (
    select 1 from {{ ref('movements') }} as documents
    where documents.kind = 'document' and documents.invoice_id = write_offs.invoice_id and documents.day <= run_date
)
