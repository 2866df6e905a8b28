-- A unit's estimates, and its payments, are either one row for the unit or a row for each supplier.
{{ check('pso_ex_ante', "Load the year's rows in one form, with --replace and the year.") }}

{{ named_and_unnamed('pso_estimates', 'request.period') }}
union all
{{ named_and_unnamed('pso_payments', 'select outturn_year from ' ~ ref('reconciled_years')) }}
-- depends_on: {{ ref('contract_estimates') }}
