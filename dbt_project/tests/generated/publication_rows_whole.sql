-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('published_rate', 'This is a fault in semsettle. Please report it.') }}
select any_value(tariff_year) as period,
    concat_ws(' ', 'july_rates has a repeated or incomplete row for', "tariff_year", "date") as problem
from {{ ref('july_rates') }}
group by "tariff_year", "date"
having count(*) > 1 or bool_or("tariff_year" is null or "date" is null or "basis" is null or "gbp_per_eur" is null)
union all
select any_value(tariff_year) as period,
    concat_ws(' ', 'published_rate has a repeated or incomplete row for', "tariff_year") as problem
from {{ ref('published_rate') }}
group by "tariff_year"
having count(*) > 1 or bool_or("tariff_year" is null or "rate_eur_mwh" is null or "gbp_per_eur" is null or "rate_gbp_mwh" is null or "publish_by" is null or "decided_on" is null or "reference" is null or "approved_by" is null)
