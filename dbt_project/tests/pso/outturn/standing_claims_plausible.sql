-- A claim that stands is for no more than the unit could make at full output, and under REFIT is not negative.
{{ check('pso_outturn', 'Correct pso_claims or, if it is right, let it stand:', level='waivable') }}

select
    pso_year as period,
    format(
        '{} claims {:,.0f} MWh for {}, more than its {:g} MW could make',
        supplier_id, cast(claimed_mwh as double), unit_id, cast(max(capacity_mw) as double)
    ) as problem
from {{ ref('standing_claims') }}
group by pso_year, unit_id, supplier_id, claimed_mwh
having claimed_mwh > sum(capacity_mw * periods) * 0.5
union all
select
    pso_year as period,
    format('{} claims a negative amount for {}, and REFIT is never paid back', supplier_id, unit_id) as problem
from {{ ref('standing_claims') }}
group by pso_year, unit_id, supplier_id, claimed_eur
having claimed_eur < 0 and not bool_or({{ is_ress('scheme') }})
