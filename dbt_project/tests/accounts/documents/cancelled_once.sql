-- A document is reversed once, and a reversal never.
{{ check('cancellations', 'This is a fault in semsettle. Please report it.') }}

with reversals as (
    {% for ledger in ('invoices', 'provider_invoices', 'generator_invoices') %}
        select invoice_id, cancels from {{ source('sealed', ledger) }} where cancels is not null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select month as period, reversals.invoice_id || ' already reverses ' || reversals.cancels as problem
from {{ ref('cancellations') }} as cancellations
inner join reversals on cancellations.cancels in (reversals.invoice_id, reversals.cancels)
