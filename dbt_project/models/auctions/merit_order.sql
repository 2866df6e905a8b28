-- DASSA Top-Up Mechanism 7.4.2, 7.4.3: each auction's steps from cheapest to dearest. It accepts the cheapest MW
-- that meet every requirement together, and no more. Equal prices share pro rata, or within each zone and
-- quality where that would break a requirement.
with steps as (
    select 'dassa' as market, * from {{ cleared_steps(ref('dassa_clearing')) }}
    union all
    select 'rad' as market, * from {{ cleared_steps(ref('rad_clearing')) }}
)

select periods.month, steps.*
from steps
inner join {{ ref('auction_periods') }} as periods on steps.period_start = periods.period_start
