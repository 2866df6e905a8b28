-- Each half-hour of each recomputed contract, with its output and prices. A reading that is missing
-- gets past the checks only under a waiver, and counts as zero.
{# The readings stream past two small tables. Joining them to a list of half-hours would hold that list in memory. #}
{{ config(materialized='view') }}

with readings as (
    select unit_id, period_start, qmlf_mwh, version from {{ source('inputs', 'metered') }}
    union all by name
    select unit_id, period_start from {{ ref('unmetered_periods') }}
)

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
    readings.qmlf_mwh,
    readings.version,
    {{ supported_output('readings.qmlf_mwh', 'contracts.eligible_share') }} as output_mwh
from readings
inner join {{ ref('outturn_contracts') }} as contracts
    on
        readings.unit_id = contracts.unit_id
        and readings.period_start >= contracts.starts_at
        and readings.period_start < contracts.ends_at
inner join {{ ref('market_prices') }} as prices on readings.period_start = prices.period_start
where contracts.is_recomputed
