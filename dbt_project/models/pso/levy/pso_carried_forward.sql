-- What the regulator's decision left out of an earlier levy, less what levies since have already taken in. The
-- difference enters the next levy that is run after the decision.
with differences as (
    select
        levies.pso_year as decided_year,
        levies.levy_eur as calculated_eur,
        {{ cents('coalesce(decisions.amount_eur, levies.levy_eur)') }} as decided_eur
    from {{ source('sealed', 'pso_levy_total') }} as levies
    left join {{ source('inputs', 'pso_decisions') }} as decisions
        on levies.pso_year = decisions.pso_year and levies.run_id = decisions.proposal_run
),

taken_in as (
    select decided_year, sum(carried_eur) as amount
    from {{ source('sealed', 'pso_carried_forward') }}
    group by decided_year
)

select
    request.pso_year,
    differences.*,
    {{ cents('coalesce(amount, 0)') }} as carried_before_eur,
    {{ cents('calculated_eur - decided_eur - carried_before_eur') }} as carried_eur
from {{ source('run', 'request') }} as request
cross join differences
left join taken_in using (decided_year)
where carried_eur != 0
