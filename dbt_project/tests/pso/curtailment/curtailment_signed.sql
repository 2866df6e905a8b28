-- Accepted bids are negative, as in the Trading and Settlement Code.
{{ check('curtailment_ratios', 'Equation 3.10 misreads them if the signs are reversed. Check the file.', 'warning') }}

select
    request.period,
    format('{} has a positive quantity in {:,} of its rows of curtailment', unit_id, positive_rows) as problem
from {{ ref('curtailable_years') }}
inner join {{ source('run', 'request') }} as request using (pso_year)
where basis = 'half_hourly' and positive_rows > 0
