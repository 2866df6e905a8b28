-- A unit out of the market has a supplier capacity price dated in its own year, from its first supported day.
{{ check(
    'pso_capacity',
    'Load parameters with supplier_capacity_price_eur_mwh, valid from 1 October of {year}.',
    awaits='parameters'
) }}

select
    contracts.pso_year as period,
    format(
        '{} is out of the market from {}, and supplier_capacity_price_eur_mwh has no value dated in {} by then',
        contracts.unit_id, contracts.first_day, contracts.pso_year
    ) as problem
from {{ ref('supported_contracts') }} as contracts
-- Only an outturn uses the price like this. A levy takes whatever is in force on 1 October.
semi join {{ ref('pso_capacity') }} using (pso_year, unit_id, support_from)
anti join {{ source('run', 'parameters') }} as prices
    on
        prices.name = 'supplier_capacity_price_eur_mwh'
        and prices.valid_from between {{ year_start('contracts.first_day') }} and contracts.first_day
where contracts.market = 'out'
