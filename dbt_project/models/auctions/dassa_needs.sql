-- DASSA Top-Up Mechanism 7.1, 7.2: the reserve that each auction must buy a day ahead, and the need in
-- real time, which is the same unless it is given.
select
    periods.month,
    needs.product,
    needs.period_start,
    needs.zone,
    needs.quality,
    {{ mw('needs.dassa_mw') }} as required_mw,
    {{ mw('coalesce(needs.realtime_mw, needs.dassa_mw)') }} as realtime_mw
from {{ source('inputs', 'requirements') }} as needs
inner join {{ ref('auction_periods') }} as periods on needs.period_start = periods.period_start
