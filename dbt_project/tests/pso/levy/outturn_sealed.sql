-- Every contract with support in Y-2 has an outturn. So has one of an earlier year that the levy answers for, if
-- its unit ran or was paid, and so has every unit with compensation to be paid.
{{ check('pso_r_factors', 'Run pso-outturn for that year, and curtailment too if its contracts have changed.') }}

select
    contracts.period,
    format(
        'pso-outturn {} has no line for {} with {}', contracts.pso_year, contracts.unit_id, contracts.supplier_id
    ) as problem
from {{ ref('contract_years') }} as contracts
inner join {{ ref('reconciled_years') }} as years on contracts.pso_year = years.outturn_year
anti join {{ ref('supplier_outturns') }} using (outturn_year, unit_id, supplier_id)
where
    not years.is_settled
    or (years.outturn_year, contracts.unit_id) in (select (outturn_year, unit_id) from {{ ref('support_paid') }})
union distinct
select
    years.pso_year as period,
    format('pso-outturn {} has no line to carry the curtailment compensation of {}', outturn_year, unit_id) as problem
from {{ ref('reconciled_years') }} as years
inner join {{ source('sealed', 'curtailment_compensation') }} as earned on outturn_year = earned.pso_year
anti join (from {{ ref('supplier_outturns') }} where curtailment_eur != 0) using (outturn_year, unit_id)
where compensation_eur != 0
