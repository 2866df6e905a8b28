-- A half-hour's bids that were loaded with no bid_id have not been loaded again with one, or the other way round.
{{ check(
    'curtailment_ratios',
    'They would count twice. Load the period again with --replace or, if they are different bids, sum them all:',
    level='waivable'
) }}

with mixed as (
    select years.pso_year, bids.unit_id, bids.period_start
    from {{ ref('curtailable_years') }} as years
    inner join {{ source('inputs', 'curtailment') }} as bids
        on years.unit_id = bids.unit_id and bids.period_start >= starts_at and bids.period_start < ends_at
    where basis = 'half_hourly'
    group by years.pso_year, bids.unit_id, bids.period_start
    having count(bid_id) between 1 and count(*) - 1 and min(load_id) != max(load_id)
)

select
    request.period,
    format(
        '{} has bids from separate loads, with and without a bid_id, in {:,} of its half-hours, the first at {}',
        unit_id, count(*), {{ local_label('min(period_start)') }}
    ) as problem
from mixed
inner join {{ source('run', 'request') }} as request on mixed.pso_year <= request.period
group by request.period, unit_id
