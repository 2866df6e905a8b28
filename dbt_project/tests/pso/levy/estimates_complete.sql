-- Every contract with support in the year has an estimate.
{{ check('pso_ex_ante', 'Load pso_estimates for {year} with a row for each.', awaits='pso_estimates') }}

select
    contracts.pso_year as period,
    format('pso_estimates has no row for {} with {}', contracts.unit_id, contracts.supplier_id) as problem
from {{ ref('supported_contracts') }} as contracts
anti join {{ ref('contract_estimates') }} using (pso_year, unit_id, support_from)
