-- A payment or a write-off names a real document, and a payment one of its own participant, currency and operator.
{{ check('allocations', 'Load the row again with the right document, or withdraw its load.') }}

-- Other stages build `movements` too, but see no document that is dated after them.
-- depends_on: {{ ref('allocations') }}

with documents as (
    select invoice_id, operator, participant_id, currency from {{ ref('movements') }} where kind = 'document'
),

named as (
    select
        'payment ' || payment_id as what, paid_on as day, invoice_id, operator, participant_id, currency,
        load_id, source_line
    from {{ source('inputs', 'payments') }}
    where invoice_id is not null
    union all by name
    select 'a write-off' as what, written_off_on as day, invoice_id, load_id, source_line
    from {{ source('inputs', 'write_offs') }}
)

select
    period,
    format(
        '{} (load {}, line {}) names {}, which {}',
        what, load_id, source_line, invoice_id,
        coalesce(
            'is between ' || documents.operator || ' and ' || documents.participant_id || ' in ' || documents.currency,
            'has not been issued'
        )
    ) as problem
from named
inner join {{ source('run', 'request') }} on day <= last_day
left join documents using (invoice_id)
where
    documents.operator is null
    or named.operator != documents.operator
    or named.participant_id != documents.participant_id
    or named.currency != documents.currency
