-- Once levies have begun there is one each year, since each reconciles a year of its own.
{{ check('pso_levy_total', 'Run it and then this one again, or carry its sums in through pso_other.', 'warning') }}

select
    period,
    format('no levy was run for {}, so what it would have reconciled is left out', {{ year_of('first_day', -1) }})
        as problem
from {{ source('run', 'request') }}
inner join {{ ref('pso_levy_total') }} using (pso_year)
where {{ year_of('first_day', -1) }} > (select max(pso_year) from {{ source('sealed', 'pso_levy_total') }})
