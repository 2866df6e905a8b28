-- What was paid is known for every year, unit and supplier that is reconciled or resettled.
{{ check('pso_r_factors', 'Load pso_payments for that year, with 0 where nothing was paid.', awaits='pso_payments') }}

select
    pso_year as period,
    format(
        'neither pso_payments nor a levy for {} says what {} was paid for {}', outturn_year, supplier_id, unit_id
    ) as problem
from {{ ref('support_paid') }}
where paid_eur is null
