-- A supported unit's capacity revenues are for months in which it is in the market.
{{ check('pso_capacity', 'They are left out. Check the market of the contract.', level='warning') }}

select
    pso_year as period,
    format('{} has capacity_revenues for {}, when it is out of the market', unit_id, month) as problem
from {{ ref('pso_capacity') }}
inner join {{ source('inputs', 'capacity_revenues') }} using (unit_id, month)
where ccp_eur + cdiffda_eur + cdiffwd_eur != 0
group by pso_year, unit_id, month
having bool_and(market = 'out')
