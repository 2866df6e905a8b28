-- RESS 1 Terms and Conditions 5.6.5: curtailment compensation is paid two years after it accrues, with
-- no interest.
select request.pso_year, unit_id, supplier_id, outturn_year, curtailment_eur
from {{ source('run', 'request') }} as request
inner join {{ ref('supplier_outturns') }} on outturn_year = {{ year_of('first_day', -2) }}
where curtailment_eur != 0
