-- The levy as the regulator decided it: the calculated amount from October, unless the decision gives another amount
-- or a later month. The difference is carried to the next levy.
select
    pso_year,
    levy_eur as calculated_eur,
    {{ cents('coalesce(amount_eur, levy_eur)') }} as decided_eur,
    {{ cents('calculated_eur - decided_eur') }} as difference_eur,
    coalesce(decisions.first_month, {{ month_of('first_day') }}) as first_month,
    coalesce(date_diff('month', cast(decisions.first_month || '-01' as date), last_day) + 1, 12) as months,
    decided_on,
    reference,
    approved_by
from {{ source('run', 'request') }}
inner join {{ source('inputs', 'pso_decisions') }} as decisions using (pso_year)
inner join {{ source('sealed', 'pso_levy_total') }} using (pso_year)
