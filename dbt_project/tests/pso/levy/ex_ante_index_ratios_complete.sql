-- Every indexed contract has an index ratio for each calendar year of its support.
{{ check(
    'pso_ex_ante',
    'Load the ratios in strike_indexation, with a forecast for a year that has yet to come.',
    awaits='strike_indexation'
) }}

{{ index_ratios_lacking(ref('contract_estimates')) }}
