-- EURIBOR is known for every month of the interest, and the second year has at least one.
{{ check(
    'pso_interest',
    'Load the months in euribor, or give with --date a day by which they were known.',
    awaits='euribor'
) }}

select pso_year as period, format('euribor has no rate for {}', month) as problem
from {{ ref('interest_months') }}
where rate_pct is null
union all
select
    pso_year,
    format('no month of the year before has ended by {}, so EURIBOR has no second year', run_date) as problem
from {{ ref('pso_interest') }}
inner join {{ source('run', 'request') }} using (pso_year)
where r2_months = 0 and pso_year in (select pso_year from {{ ref('support_paid') }} where not is_settled)
