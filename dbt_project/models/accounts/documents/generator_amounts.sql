-- What each generator owes for the month. A run that was sealed before generators had documents counts as documented.
select month, {{ operator_of('currency') }} as operator, participant_id, currency, amount as owed, 0 as documented
from {{ ref('generator_charges') }}
union all
select month, {{ operator_of('currency') }} as operator, participant_id, currency, 0 as owed, amount as documented
from {{ source('sealed', 'generator_charges') }}
