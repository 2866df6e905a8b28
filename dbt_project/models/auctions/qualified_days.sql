-- DASSA Top-Up Mechanism 7.2: what each unit is qualified to provide on each day. The register is optional, and
-- applies on a day on which it has any row in force.
select month, day, unit_id, product, quality, {{ mw('qualified_mw') }} as qualified_mw
from {{ in_force_on(ref('auction_periods'), source('inputs', 'qualifications'), 'unit_id, product') }}
