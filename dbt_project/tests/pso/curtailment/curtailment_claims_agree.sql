-- In a year that has claims, all compensation is claimed and certified, and agrees with the recomputed figure.
{{ check(
    'pso_curtailment_claims',
    'The levy pays the recomputed figure. See: semsettle show pso_curtailment_claims --period {year}',
    level='warning'
) }}

{{ claims_missing(ref('pso_curtailment_claims'), 'unit_id') }}
union all
{{ claims_in_doubt(ref('pso_curtailment_claims'), 'unit_id') }}
