-- No unit has more unrealised energy in a month than it could make at full output.
{{ check('ress_unrealised', 'Check that it is in MWh, not kWh. If it is right, pay it:', level='waivable') }}

select
    pso_year as period,
    format(
        '{} has {:,.0f} MWh unrealised in {}, more than its {:g} MW could make',
        unit_id, cast(month_mwh as double), month, cast(max(capacity_mw) as double)
    ) as problem
from {{ ref('unrealised_months') }}
group by pso_year, unit_id, month, month_mwh, month_days
having month_mwh > max(capacity_mw) * 24 * month_days
