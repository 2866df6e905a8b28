-- Each month's unrealised energy, beside each contract that has support in the month and is paid for it.
with months as (
    select unit_id, month, unrealised_mwh as month_mwh, cast(month || '-01' as date) as opens
    from {{ source('inputs', 'unrealised_energy') }}
)

select
    pso_year,
    unit_id,
    support_from,
    supplier_id,
    compared_from,
    capacity_mw,
    is_recomputed,
    month,
    year(opens) as calendar_year,
    month_mwh,
    least(last_day, last_day(opens)) - greatest(first_day, opens) + 1 as held_days
from {{ ref('outturn_contracts') }}
inner join {{ ref('competition_terms') }} using (scheme)
inner join months using (unit_id)
where compensated_for = 'unrealised' and first_day <= last_day(opens) and last_day >= opens
