-- No unit has more unrealised energy in a month than it could make at full output on its supported days.
{{ check('ress_unrealised', 'Check that it is in MWh, not kWh. If it is right, pay it:', level='waivable') }}

select
    pso_year as period,
    format(
        '{} has {:,.0f} MWh unrealised in {}, more than its {:g} MW could make on its supported days',
        unit_id, cast(month_mwh as double), month, cast(max(capacity_mw) as double)
    ) as problem
from {{ ref('unrealised_months') }}
group by pso_year, unit_id, month, month_mwh
having month_mwh > sum(capacity_mw * 24 * held_days)
