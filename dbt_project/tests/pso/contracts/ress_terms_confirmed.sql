-- The terms of each RESS competition after the first come from a source, and are not the assumed ones.
{{ check('pso_outturn', 'Check them, and load a row of ress_terms with its reference.', level='warning') }}

select distinct period, format('the terms of {} are unconfirmed', scheme) as problem
from {{ ref('contract_years') }}
inner join {{ ref('competition_terms') }} using (scheme)
where pso_year = period and not is_confirmed
