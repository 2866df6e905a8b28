-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('pso_curtailment_claims', 'This is a fault in semsettle. Please report it.') }}
select any_value(pso_year) as period,
    concat_ws(' ', 'curtailment_ratios has a repeated or incomplete row for', "pso_year", "unit_id", "curtailed_year") as problem
from {{ ref('curtailment_ratios') }}
group by "pso_year", "unit_id", "curtailed_year"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "curtailed_year" is null or "basis" is null or "strike_eur_mwh" is null or "curtailed_mwh" is null or "compensated_mwh" is null or "threshold_pct" is null or "qcurllf_mwh" is null or "fcurl" is null or "excess_mwh" is null or "reaches_threshold" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'curtailment_compensation has a repeated or incomplete row for', "pso_year", "unit_id") as problem
from {{ ref('curtailment_compensation') }}
group by "pso_year", "unit_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "qcurllf_mwh" is null or "fcurl" is null or "eligible" is null or "compensation_eur" is null or "strike_eur_mwh" is null)
union all
select any_value(pso_year) as period,
    concat_ws(' ', 'pso_curtailment_claims has a repeated or incomplete row for', "pso_year", "unit_id") as problem
from {{ ref('pso_curtailment_claims') }}
group by "pso_year", "unit_id"
having count(*) > 1 or bool_or("pso_year" is null or "unit_id" is null or "status" is null)
