-- Everyone who is charged is in the list of participants.
{{ check('generator_charges', 'Load participants with a row for each.', level='warning') }}

select distinct month as period, format('{}, which holds {}, is not a participant', participant_id, unit_id) as problem
from {{ ref('generator_charges') }}
where participant_id not in (select participant_id from {{ source('inputs', 'participants') }})
