-- The levies that this one builds on are approved.
{{ check('pso_levy_total', 'Record each decision with `semsettle approve YEAR --levy`.', level='warning') }}

select totals.pso_year as period, format('the levy for {} is not approved', earlier.pso_year) as problem
from {{ ref('pso_levy_total') }} as totals
cross join {{ source('sealed', 'pso_levy_total') }} as earlier
anti join {{ source('inputs', 'pso_decisions') }} as decisions
    on earlier.pso_year = decisions.pso_year and earlier.run_id = decisions.proposal_run
