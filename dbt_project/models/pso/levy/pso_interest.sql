-- CRU/21/04 3.3.3: the mean of 3-month EURIBOR over the twelve months of Y-2 (r1), and over the months of
-- Y-1 that ended before the run's date (r2).
select
    pso_year,
    {{ mean('if(interest_year = 1, rate_pct, null)') }} as r1_pct,
    {{ mean('if(interest_year = 2, rate_pct, null)') }} as r2_pct,
    count(*) filter (interest_year = 2) as r2_months
from {{ ref('interest_months') }}
group by pso_year
