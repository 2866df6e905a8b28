-- Every row of generator_rates that was charged is dated in the month's own tariff year.
{{ check('generator_lines', "Load the year's own rates, changed or not, or give these a valid_to.", level='warning') }}

select distinct
    month as period,
    format('the rate {} is still charged in {}', rate_set_by, {{ year_of('day') }}) as problem
from {{ ref('generator_events') }}
inner join {{ ref('jurisdiction_rates') }} as rates using (day, rate_set_by)
where rates.valid_from < {{ year_start('day') }}
