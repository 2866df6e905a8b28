-- The supported part of each PSO year of each contract, up to each `period` being run. REFIT support
-- ends at its scheme's backstop date (CRU/21/04, footnote 13), whatever the contract says.
with contracts as (
    select
        request.period,
        contracts.* exclude (load_id, source_line, source_sheet),
        least(
            contracts.support_to,
            request.last_day,
            case contracts.scheme
                when 'REFIT1' then request.refit1_backstop
                when 'REFIT2' then request.refit2_backstop
                when 'REFIT3' then request.refit3_backstop
            end
        ) as supported_to
    from {{ source('run', 'request') }} as request
    cross join {{ source('inputs', 'pso_contracts') }} as contracts
),

years as (
    select
        *,
        cast(unnest(generate_series({{ year_start('support_from') }}, supported_to, interval 1 year)) as date) as opens
    from contracts
    where support_from <= supported_to
)

select
    * exclude (opens, supported_to),
    {{ year_of('opens') }} as pso_year,
    greatest(support_from, opens) as first_day,
    least(supported_to, {{ last_day_from('opens') }}) as last_day,
    last_day - first_day + 1 as supported_days,
    {{ midnight('first_day') }} as starts_at,
    {{ midnight('last_day + 1') }} as ends_at,
    {{ count_half_hours('starts_at', 'ends_at') }} as periods
from years
