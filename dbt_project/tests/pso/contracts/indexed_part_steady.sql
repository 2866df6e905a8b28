-- The assumed indexed part changes only on a day when strike prices do.
{{ check('pso_outturn', 'Date it 1 October or 1 January, or let it wait for the next of those:', level='waivable') }}

select
    pso_year as period,
    format(
        'ress_indexed_pct is {:g} on {}, when the strike prices of {} are already set',
        cast(ress_indexed_pct as double), min(day), scheme
    ) as problem
from {{ ref('contract_strikes') }} as strikes
inner join {{ ref('supported_contracts') }} using (pso_year, unit_id, support_from, scheme)
inner join {{ ref('competition_terms') }} as terms using (scheme)
inner join {{ source('run', 'settings') }} on day between first_day and last_day and year(day) = calendar_year
where terms.indexed_pct is null and ress_indexed_pct != strikes.indexed_pct
group by pso_year, scheme, ress_indexed_pct
