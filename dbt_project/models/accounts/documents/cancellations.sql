-- A cancellation is the exact reverse of a document. It is dated and due on the day of its run, and takes the next
-- number in that document's series.
with documents as (
    {% for ledger in ('invoices', 'provider_invoices', 'generator_invoices') %}
        select '{{ ledger }}' as ledger, * from ({{ issued(ledger) }})
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

totalled as (
    select *, sum(net) over (partition by ledger, month, operator, participant_id, currency) as documented
    from documents
),

-- What counted as documented before the ledger existed is in every document's total, and in no document's net.
opened as (
    select
        *,
        documented + first(invoiced_before) over (
            partition by ledger, month, operator, participant_id, currency order by run_id, invoice_id
        ) as total
    from totalled
)

select
    opened.month,
    'cancellation' as run_type,
    participant_id,
    currency,
    if(opened.net < 0, 'invoice', 'credit_note') as document,
    {{ cents('total - opened.net') }} as month_total,
    {{ cents('total') }} as invoiced_before,
    {{ cents('-opened.net') }} as net,
    vat_pct,
    {{ cents('-opened.vat') }} as vat,
    {{ cents('-opened.gross') }} as gross,
    request.run_date as invoice_date,
    request.run_date as due_date,
    operator,
    vat_treatment,
    rtrim(invoice_id, '0123456789') as series,
    invoice_id as corrects,
    invoice_id as cancels,
    request.reason,
    opened.ledger
from opened
inner join {{ source('run', 'request') }} as request on opened.invoice_id = request.document
