-- Every claim is certified, is for a contract, and agrees with any recomputed outturn.
{{ check(
    'pso_outturn_claims',
    'The levy pays the recomputed figure. See: semsettle show pso_outturn_claims --period {year}',
    level='warning'
) }}

{{ claims_in_doubt(ref('pso_outturn_claims'), "unit_id || ' from ' || supplier_id") }}
