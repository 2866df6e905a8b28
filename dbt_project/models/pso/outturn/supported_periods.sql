-- Each half-hour of each recomputed contract, with its output and prices. A reading that is missing
-- gets past the checks only under a waiver, and counts as zero.
{{ config(materialized='view') }}

select
    contracts.pso_year,
    contracts.unit_id,
    contracts.support_from,
    contracts.scheme,
    contracts.technology,
    contracts.market,
    contracts.capacity_mw,
    contracts.eligible_share,
    prices.period_start,
    prices.day,
    prices.month,
    prices.dam_eur_mwh,
    prices.pimb_eur_mwh,
    prices.fqmcc,
    prices.supplier_capacity_price_eur_mwh,
    metered.qmlf_mwh,
    metered.version,
    {{ supported_output('metered.qmlf_mwh', 'contracts.eligible_share') }} as output_mwh
from {{ ref('outturn_contracts') }} as contracts
inner join {{ ref('market_prices') }} as prices
    on
        contracts.pso_year = prices.pso_year
        and prices.period_start >= contracts.starts_at
        and prices.period_start < contracts.ends_at
left join {{ source('inputs', 'metered') }} as metered
    on contracts.unit_id = metered.unit_id and prices.period_start = metered.period_start
where contracts.is_recomputed
