-- The published rate is the one that the decision in force approves.
{{ check('period_charges', 'Publish the decision in force: semsettle run publication {year}') }}

select distinct
    request.period,
    'the published rate for ' || request.tariff_year || ' is no longer the approved one' as problem
from {{ source('run', 'request') }} as request
inner join {{ ref('period_rates') }} as rates using (month)
left join {{ source('inputs', 'decisions') }} as decisions using (tariff_year)
where rates.rate_eur_mwh is distinct from decisions.rate_eur_mwh
