-- Estimates are for what units have support for in their year, and payments for units that have a supplier.
{{ check('pso_levy_lines', 'Correct the unit, or load its contract in pso_contracts.', level='warning') }}

select
    estimates.pso_year as period,
    format('the estimate for {} matches no contract, and is left out', estimates.unit_id) as problem
from {{ source('inputs', 'pso_estimates') }} as estimates
anti join {{ ref('contract_estimates') }} as used
    on estimates.unit_id = used.unit_id and estimates.supplier_id is not distinct from used.named_supplier
union distinct
select pso_year as period, format('{} is not paid for unrealised energy, so that is left out', unit_id) as problem
from {{ ref('contract_estimates') }}
group by pso_year, unit_id, named_supplier
having max(whole_unrealised_mwh) > 0 and max(unrealised_days) = 0
union distinct
select
    years.pso_year as period,
    format('{} was paid for {} and has never had a contract, so it is left out', unit_id, outturn_year) as problem
from {{ ref('reconciled_years') }} as years
inner join {{ source('inputs', 'pso_payments') }} as payments on outturn_year = payments.pso_year
anti join {{ ref('unit_suppliers') }} using (unit_id)
where supplier_id is null and paid_eur != 0
