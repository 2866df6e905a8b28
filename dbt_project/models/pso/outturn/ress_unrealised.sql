-- A month's unrealised available energy is paid at its calendar year's strike price, in full as loaded. Contracts that
-- share the month divide it by output. A claim that stands is taken to include the part that its days bear.
{{ config(meta={'assumption':
    'Unconfirmed: unrealised energy is paid in full at the strike price, whatever the market price was.'
}) }}

with months as (
    select
        *,
        sum(if(is_recomputed, held_days, 0)) over (partition by unit_id, month) as recomputed_days,
        sum(held_days) over (partition by unit_id, month) as all_days,
        {{ divide(wide('month_mwh') ~ ' * cast(recomputed_days as integer)', 'all_days') }} as recomputed_mwh
    from {{ ref('unrealised_months') }}
),

outputs as (
    select months.*, output_mwh, periods
    from months
    inner join {{ ref('supported_months') }} using (pso_year, unit_id, support_from, month)
),

shared as (
    {{ split_among_contracts(
        'outputs', 'recomputed_mwh', 'output_mwh', 'unit_id, month', 'supplier_id, support_from', 'unrealised_mwh',
        'periods', places=6
    ) }}
)

select
    pso_year,
    unit_id,
    support_from,
    month,
    calendar_year,
    unrealised_mwh,
    strike_eur_mwh,
    {{ unrounded(wide('unrealised_mwh') ~ ' * strike_eur_mwh') }} as unrealised_eur
from shared
inner join {{ ref('ress_strikes') }} using (pso_year, unit_id, support_from, calendar_year)
