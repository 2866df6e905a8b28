-- Every outturn is recomputed from readings, and none is a supplier's claim.
{{ check('pso_outturn', 'To recompute it, load the readings in metered and run this again.', level='warning') }}

select
    pso_year as period,
    format('{} has no readings with {}, so the claim under {} stands', unit_id, supplier_id, certificate) as problem
from {{ ref('pso_outturn_claims') }}
where status = 'not_recomputed'
