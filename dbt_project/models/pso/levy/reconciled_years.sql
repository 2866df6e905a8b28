-- The years that a levy answers for: Y-2, and each that an earlier levy has settled.
with years as (
    select pso_year, {{ year_of('first_day', -2) }} as outturn_year, false as is_settled
    from {{ source('run', 'request') }}
    union all
    select request.pso_year, earlier.outturn_year, true as is_settled
    from {{ source('run', 'request') }} as request
    cross join {{ source('sealed', 'pso_levy_total') }} as earlier
)

select *, {{ first_day_of('outturn_year') }} as opens
from years
