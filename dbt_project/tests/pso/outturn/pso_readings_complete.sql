-- Every supported unit has a reading for every half-hour of its support, unless a certified claim stands.
{{ check(
    'pso_outturn',
    'Load the missing readings in metered or, if there are none at all, a certified claim in pso_claims. '
    ~ 'Or count them as zero:',
    level='waivable',
    awaits='metered'
) }}

select
    pso_year as period,
    format(
        '{} has no reading for {:,} of its {:,} supported half-hours, the first at {}',
        unit_id, sum(missing_periods)::bigint, sum(periods)::bigint, {{ local_label('min(first_missing_at)') }}
    ) as problem
from {{ ref('supported_months') }}
group by pso_year, unit_id
having sum(missing_periods) > 0
