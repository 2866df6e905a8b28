-- The half-hours of recomputed contracts that have no reading. They are looked for only where a count falls short.
with contracts as (from {{ ref('outturn_contracts') }} where is_recomputed),

counted as (
    select pso_year, contracts.unit_id, support_from, count(*) as readings
    from {{ source('inputs', 'metered') }} as metered
    inner join contracts on metered.unit_id = contracts.unit_id and period_start >= starts_at and period_start < ends_at
    group by all
),

wanted as (
    select unit_id, {{ half_hours('starts_at', 'ends_at') }} as period_start
    from contracts
    left join counted using (pso_year, unit_id, support_from)
    where readings is distinct from periods
)

select distinct unit_id, period_start
from wanted
anti join {{ source('inputs', 'metered') }} using (unit_id, period_start)
