-- CRU/21/04 3.3.1, 3.3.2 and equation 4.4: in the market, capacity revenue is CCP + CDIFFDA + CDIFFWD.
-- Out of it, the supplier saves PCCSUP x FQMCC x output.
with earned as (
    select
        months.*,
        coalesce(revenues.ccp_eur + revenues.cdiffda_eur + revenues.cdiffwd_eur, 0) as month_eur,
        count(*) over (partition by months.unit_id, months.month) as contracts
    from {{ ref('supported_months') }} as months
    left join {{ source('inputs', 'capacity_revenues') }} as revenues using (unit_id, month)
    where months.market = 'in'
),

shared as (
    {{ split('earned', 'month_eur', 'output_mwh', 'unit_id, month', 'support_from', 'share_eur', 'periods') }}
)

select
    pso_year,
    unit_id,
    support_from,
    month,
    market,
    {{ unrounded('if(contracts = 1, month_eur, share_eur)') }} as capacity_eur
from shared
union all
select pso_year, unit_id, support_from, month, market, {{ unrounded('saved_eur') }} as capacity_eur
from {{ ref('supported_months') }}
where market = 'out'
