-- Every indexed contract that is recomputed has an index ratio for each calendar year of its support.
{{ check('ress_strikes', 'Load the ratios in strike_indexation.', awaits='strike_indexation') }}

{{ index_ratios_lacking(ref('ress_strikes')) }}
