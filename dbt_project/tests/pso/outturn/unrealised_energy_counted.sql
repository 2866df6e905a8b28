-- Unrealised energy is for months in which the unit has a contract that is paid for it.
{{ check('ress_unrealised', 'It is left out. Check the unit, its contract and ress_terms.', level='warning') }}

select
    request.period,
    format('{} has unrealised energy in {}, and no contract that is paid for it', unit_id, month) as problem
from {{ source('inputs', 'unrealised_energy') }}
anti join {{ ref('unrealised_months') }} using (unit_id, month)
inner join {{ source('run', 'request') }} as request on cast(month || '-01' as date) between first_day and last_day
where unrealised_mwh != 0
