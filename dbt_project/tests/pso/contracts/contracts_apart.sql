-- No unit has two contracts on one day.
{{ check(
    'pso_outturn',
    'End the earlier row of pso_contracts before the later one begins, and load it again. To correct a start date, '
    ~ 'load the right row with --replace and the month of the wrong one.'
) }}

select distinct
    earlier.period,
    format(
        '{} has contracts that overlap: one with {} from {} to {}, and one with {} from {}',
        earlier.unit_id, earlier.supplier_id, earlier.support_from, earlier.support_to,
        later.supplier_id, later.support_from
    ) as problem
from {{ ref('contract_years') }} as earlier
inner join {{ ref('contract_years') }} as later using (period, pso_year, unit_id)
where earlier.support_from < later.support_from and later.first_day <= earlier.last_day
