-- In a year that has claims, every supplier has made one for each of its units.
{{ check('pso_outturn_claims', 'Ask for them, and load them in pso_claims.', level='warning') }}

{{ claims_missing(ref('pso_outturn_claims'), "unit_id || ' from ' || supplier_id") }}
