-- The claims that stand as the outturn. A supplier's rows for a unit divide its claim by supported time.
with claims as (
    select pso_year, unit_id, supplier_id, support_from, scheme, capacity_mw, periods, claimed_mwh, claimed_eur, version
    from {{ ref('outturn_contracts') }}
    inner join {{ source('inputs', 'pso_claims') }} using (pso_year, unit_id, supplier_id)
    where not is_recomputed
),

{% set claim = 'pso_year, unit_id, supplier_id' -%}
outputs as ({{ split('claims', 'claimed_mwh', 'periods', claim, 'support_from', 'output_mwh', places=6) }})

{{ split('outputs', 'claimed_eur', 'periods', claim, 'support_from', 'support_eur') }}
