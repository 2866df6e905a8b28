-- Every contract with support in Y-2 has an outturn, and so has every unit with compensation to be paid.
{{ check('pso_r_factors', 'Run pso-outturn for that year, and curtailment too if its contracts have changed.') }}

select
    contracts.period,
    format(
        'pso-outturn {} has no line for {} with {}', contracts.pso_year, contracts.unit_id, contracts.supplier_id
    ) as problem
from {{ ref('contract_years') }} as contracts
inner join {{ source('run', 'request') }} as request using (period)
anti join {{ source('sealed', 'pso_outturn') }} as outturn
    on
        contracts.pso_year = outturn.pso_year
        and contracts.unit_id = outturn.unit_id
        and contracts.supplier_id = outturn.supplier_id
where contracts.pso_year = {{ year_of('request.first_day', -2) }}
union all
select
    request.period,
    format('pso-outturn {} has no line to carry the curtailment compensation of {}', earned.pso_year, earned.unit_id)
        as problem
from {{ source('run', 'request') }} as request
inner join {{ source('sealed', 'curtailment_compensation') }} as earned
    on earned.pso_year = {{ year_of('request.first_day', -2) }} and earned.compensation_eur != 0
anti join {{ ref('pso_curtailment_lines') }} as lines on earned.unit_id = lines.unit_id
