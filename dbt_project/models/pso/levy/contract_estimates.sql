-- CRU/21/04 3.2.1: each contract's estimated output, capacity payments and unrealised energy. Contracts that share
-- an estimate divide it by their days of support, since the year has no output yet.
with matched as (
    select
        contracts.*,
        estimates.supplier_id as named_supplier,
        estimates.eqmlf_mwh as whole_mwh,
        estimates.ccp_eur as whole_eur,
        coalesce(estimates.unrealised_mwh, 0) as whole_unrealised_mwh,
        if(contracts.market = 'in', contracts.supported_days, 0) as market_days,
        if(terms.compensated_for = 'unrealised', contracts.supported_days, 0) as unrealised_days
    from {{ ref('supported_contracts') }} as contracts
    left join {{ ref('competition_terms') }} as terms using (scheme)
    left join {{ source('inputs', 'pso_estimates') }} as estimates
        on
            contracts.pso_year = estimates.pso_year
            and contracts.unit_id = estimates.unit_id
            and contracts.supplier_id = coalesce(estimates.supplier_id, contracts.supplier_id)
),

{% set estimate, ties = 'pso_year, unit_id, named_supplier', 'supplier_id, support_from' -%}
outputs as (
    {{ split_among_contracts(
        '(from matched where whole_mwh is not null)', 'whole_mwh', 'supported_days', estimate, ties, 'eqmlf_mwh',
        places=6
    ) }}
),

unrealised as (
    {{ split_among_contracts(
        'outputs', 'whole_unrealised_mwh', 'unrealised_days', estimate, ties, 'unrealised_part', places=6
    ) }}
),

shared as ({{ split_among_contracts('unrealised', 'whole_eur', 'market_days', estimate, ties, 'ccp_eur') }})

select * exclude (unrealised_part), if(unrealised_days > 0, unrealised_part, 0) as unrealised_mwh
from shared
