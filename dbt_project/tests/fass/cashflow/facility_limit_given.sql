-- A month with a shortfall has a facility limit. A missing one is not taken for zero.
{{ check(
    'cash_position',
    'Load the parameter working_capital_limit_eur. If there is no facility, set it to 0.',
    awaits='parameters'
) }}

select
    month as period,
    concat('funds are EUR ', due_eur - paid_eur - cash_eur, ' short, and the facility has no limit set') as problem
from {{ ref('cash_position') }}
where facility_limit_eur is null and (paid_eur < due_eur or cash_eur < 0)
