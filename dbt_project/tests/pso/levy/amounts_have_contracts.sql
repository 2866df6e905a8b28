-- Estimates and ex-ante payments are for units that have support in their year.
{{ check(
    'pso_levy_lines', 'Correct pso_contracts, or recover a payment made in error through pso_other.', level='warning'
) }}

with payments as (
    select pso_year, unit_id, paid_eur from {{ source('inputs', 'pso_payments') }}
    union all
    select pso_year, unit_id, ex_ante_eur
    from {{ source('sealed', 'pso_ex_ante') }}
    anti join {{ source('inputs', 'pso_payments') }} using (pso_year, unit_id)
)

select
    estimates.pso_year as period,
    format('the estimate for {} matches no contract, and is left out', estimates.unit_id) as problem
from {{ source('inputs', 'pso_estimates') }} as estimates
anti join {{ ref('contract_estimates') }} as used
    on estimates.unit_id = used.unit_id and estimates.supplier_id is not distinct from used.named_supplier
union distinct
select
    request.period,
    format('{} was paid for {} and had no support, so it has no R-factor', unit_id, payments.pso_year) as problem
from {{ source('run', 'request') }} as request
cross join payments
where paid_eur != 0 and unit_id not in (select unit_id from {{ ref('support_paid') }})
