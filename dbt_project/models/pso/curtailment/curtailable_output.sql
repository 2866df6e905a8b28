-- The metered output of each contract's year, where the ratio needs it or the year is being run.
with wanted as (
    select pso_year, unit_id, support_from, eligible_share, {{ half_hours('starts_at', 'ends_at') }} as period_start
    from {{ ref('curtailable_years') }}
    where basis = 'half_hourly' or (basis = 'none' and pso_year in (select period from {{ source('run', 'request') }}))
)

select
    pso_year,
    unit_id,
    support_from,
    sum({{ supported_output('qmlf_mwh', 'eligible_share') }}) as output_mwh,
    max(abs(qmlf_mwh)) as largest_mwh,
    count(*) - count(qmlf_mwh) as missing_periods,
    min(period_start) filter (qmlf_mwh is null) as first_missing_at
from wanted
left join {{ source('inputs', 'metered') }} using (unit_id, period_start)
group by all
