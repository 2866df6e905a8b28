-- A payment that names a supplier names one that has held the unit.
{{ check(
    'pso_r_factors',
    "Withdraw that load, or load the year's payments again with --replace. If they are right, load the contract."
) }}

select
    years.pso_year as period,
    format(
        'pso_payments says that {} was paid for {} in {}, and it never held that unit (load {}, line {})',
        supplier_id, unit_id, outturn_year, load_id, source_line
    ) as problem
from {{ ref('reconciled_years') }} as years
inner join {{ source('inputs', 'pso_payments') }} as payments on outturn_year = payments.pso_year
anti join {{ ref('unit_suppliers') }} using (unit_id, supplier_id)
where supplier_id is not null and paid_eur != 0
