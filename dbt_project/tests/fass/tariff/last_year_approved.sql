-- If Y-1 was live, the regulators' decision gives its rate and k-factor.
{{ check('k_actual_y2', 'Record that decision with `semsettle approve`, or load it as decisions.') }}

select tariff_year as period, 'the rate for ' || year_1 || ' is not approved' as problem
from {{ ref('earlier_k_factors') }}
where k_y1_eur is null
