-- DASSA Top-Up Mechanism 7.2: what each unit is qualified to provide on each trading day. The register is optional, and
-- applies on a day on which it has any row in force.
with trading_days as (select month, trading_day as day from {{ ref('auction_periods') }})

-- A month's first trading day begins in the month before, so two months may share it.
select distinct day, unit_id, product, quality, {{ mw('qualified_mw') }} as qualified_mw
from {{ in_force_on('trading_days', source('inputs', 'qualifications'), 'unit_id, product') }}
