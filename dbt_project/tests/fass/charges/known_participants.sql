-- Everyone who is billed is in the list of participants.
{{ check('invoices', 'Load participants with a row for each.', awaits='participants') }}

select month as period, format('{}, which holds {}, is not a participant', participant_id, unit_id) as problem
from {{ ref('unit_spans') }}
where
    kind = 'supplier'
    and participant_id not in (select participant_id from {{ source('inputs', 'participants') }})
