-- CRU/21/04 3.3.3: the months whose EURIBOR a levy needs. Y-2's twelve serve its R-factors and the correction
-- of the last levy's. Those of Y-1 that ended before the run's date serve its R-factors alone.
with months as (
    select
        pso_year,
        run_date,
        cast(unnest(range(first_day - interval 2 year, first_day, interval 1 month)) as date) as opens,
        first_day - interval 1 year as second_year_opens,
        pso_year in (select pso_year from {{ ref('support_paid') }} where not is_settled) as reconciles,
        {{ year_of('first_day', -1) }} in (select pso_year from {{ source('sealed', 'pso_r_factors') }}) as corrects
    from {{ source('run', 'request') }}
)

select months.pso_year, {{ month_of('opens') }} as month, if(opens < second_year_opens, 1, 2) as interest_year, rate_pct
from months
left join {{ source('inputs', 'euribor') }} as euribor on euribor.month = {{ month_of('opens') }}
where if(opens < second_year_opens, reconciles or corrects, reconciles and last_day(opens) < run_date)
