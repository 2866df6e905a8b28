-- Everyone who is paid is in the list of participants.
{{ check('provider_payments', 'Load participants with a row for each.', level='warning') }}

select distinct month as period, format('{}, which holds {}, is not a participant', participant_id, unit_id) as problem
from {{ ref('provider_payments') }}
where participant_id not in (select participant_id from {{ source('inputs', 'participants') }})
