-- All the documents issued for a month add up to its lines, for each participant and currency.
{{ check('invoices', 'This is a fault in semsettle. Please report it.') }}

with amounts as (
    select month, participant_id, currency, amount from {{ ref('unit_charges') }}
    union all
    select month, participant_id, currency, -net as amount from {{ ref('invoices') }}
    union all
    select month, participant_id, currency, -net as amount from {{ source('sealed', 'invoices') }}
)

select
    month as period,
    concat_ws(' ', participant_id, 'would be left with', currency, sum(amount), 'not invoiced') as problem
from amounts
inner join {{ source('run', 'request') }} using (month)
where run_type != 'indicative'
group by month, participant_id, currency
having sum(amount) != 0
