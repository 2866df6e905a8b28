-- FASS Recommendations 9.3: nothing is deferred while the facility has room, no arrears are repaid while it
-- is drawn, and no cash is kept while anything is owed.
{{ check('cash_position', 'This is a fault in semsettle. Please report it.') }}

select
    month as period,
    case
        when paid_eur < due_eur and facility_drawn_eur < facility_limit_eur then 'payments were cut with room to draw'
        when repaid_eur > 0 and facility_drawn_eur > 0 then 'arrears were repaid before the facility'
        when cash_eur > 0 and facility_drawn_eur + deferred_eur > 0 then 'cash was kept while money was owed'
    end as problem
from {{ ref('cash_position') }}
where problem is not null
