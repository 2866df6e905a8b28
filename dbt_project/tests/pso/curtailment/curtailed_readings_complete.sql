-- A unit with half-hourly curtailment in this year or an earlier one has all of that year's readings.
{{ check(
    'curtailment_ratios',
    "Load the missing readings in metered, or the year's totals in curtailment_years.",
    awaits='metered'
) }}

select
    request.period,
    format(
        '{} has no reading for {:,} of its supported half-hours in {}, the first at {}',
        outputs.unit_id, missing_periods, outputs.pso_year, {{ local_label('first_missing_at') }}
    ) as problem
from {{ ref('curtailable_output') }} as outputs
inner join {{ ref('curtailable_years') }} using (pso_year, unit_id, support_from)
inner join {{ source('run', 'request') }} as request on outputs.pso_year <= request.period
where basis = 'half_hourly' and missing_periods > 0
