-- A unit out of the market has a supplier capacity price in force on 1 October.
{{ check(
    'pso_ex_ante',
    'Load parameters with supplier_capacity_price_eur_mwh, valid by the start of {year}.',
    awaits='parameters'
) }}

select
    pso_year as period,
    format('{} is out of the market, and supplier_capacity_price_eur_mwh has no value on 1 October', unit_id) as problem
from {{ ref('pso_ex_ante') }}
where market = 'out' and capacity_eur is null
