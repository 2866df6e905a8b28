-- FASS Recommendations 9.3: opening cash and receipts pay what is due. A shortfall draws on the working
-- capital facility up to its limit, and only then are payments deferred. A surplus repays the facility
-- first, then arrears, and the rest is kept.
select
    month,
    {{ from_whole_cents('flows.receipts') }} as receipts_eur,
    {{ from_whole_cents('flows.due') }} as due_eur,
    {{ from_whole_cents('waterfall.paid') }} as paid_eur,
    {{ from_whole_cents('waterfall.drawn') }} as facility_drawn_eur,
    {{ from_whole_cents('waterfall.deferred') }} as deferred_eur,
    {{ from_whole_cents('waterfall.cash') }} as cash_eur,
    {{ from_whole_cents('waterfall.repaid') }} as repaid_eur,
    {{ from_whole_cents('waterfall.opening_drawn') }} as opening_drawn_eur,
    {{ from_whole_cents('waterfall.opening_deferred') }} as opening_deferred_eur,
    {{ from_whole_cents('waterfall.opening_cash') }} as opening_cash_eur,
    months.facility_limit_eur,
    request.payment_date
from {{ source('run', 'request') }} as request
inner join {{ ref('cash_months') }} as months using (month)
inner join {{ ref('cash_flows') }} as flows using (month)
inner join {{ ref('waterfall') }} as waterfall using (month)
