-- The outturn rests on no reading that is earlier than M+4 (CRU/21/04 3.5).
{{ check('pso_outturn', 'Load the later readings when they come, and run this again.', level='warning') }}

select
    pso_year as period,
    format(
        '{} has readings earlier than M+4 in {:,} of its half-hours, the first in {}',
        unit_id, sum(early_periods)::bigint, min(month)
    ) as problem
from {{ ref('supported_months') }}
where early_periods > 0
group by pso_year, unit_id
union distinct
select
    pso_year as period,
    format('the claim of {} for {} is on {} readings', supplier_id, unit_id, version) as problem
from {{ ref('standing_claims') }}
where version in ('indicative', 'initial')
