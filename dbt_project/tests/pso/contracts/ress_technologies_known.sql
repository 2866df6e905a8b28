-- Every RESS contract is for a technology that the scheme supports.
{{ check(
    'pso_outturn',
    'Load pso_contracts with one of wind, solar, hydro, waste_hechp, biomass_hechp and biogas_hechp.'
) }}

select period, format('{} has the unknown RESS technology {}', unit_id, technology) as problem
from {{ ref('contract_years') }}
where pso_year = period and {{ is_ress('scheme') }} and {{ ress_is_variable('technology') }} is null
