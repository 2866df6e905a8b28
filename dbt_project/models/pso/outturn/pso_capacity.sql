-- CRU/21/04 3.3.1, 3.3.2 and equation 4.4: in the market, capacity revenue is CCP + CDIFFDA + CDIFFWD. It accrues
-- evenly over its month, and only the eligible share of the supported half-hours counts (equation 3.3).
-- Out of the market, the supplier saves PCCSUP x FQMCC x output.
with calendar as (select month, count(*) as month_periods from {{ ref('capacity_factors') }} group by month),

accrued as (
    select
        months.*,
        contracts.compared_from,
        coalesce(revenues.ccp_eur + revenues.cdiffda_eur + revenues.cdiffwd_eur, 0) as month_eur,
        sum(contracts.eligible_share * months.periods) over (partition by unit_id, month) as eligible_periods,
        {{ divide(wide('month_eur') ~ ' * eligible_periods', 'month_periods') }} as supported_eur
    from {{ ref('supported_months') }} as months
    inner join {{ ref('supported_contracts') }} as contracts using (pso_year, unit_id, support_from)
    inner join calendar using (month)
    left join {{ source('inputs', 'capacity_revenues') }} as revenues using (unit_id, month)
    where months.market = 'in'
),

shared as (
    {{ split_among_contracts(
        'accrued', 'supported_eur', 'output_mwh', 'unit_id, month', 'support_from', 'share_eur', 'periods'
    ) }}
)

select pso_year, unit_id, support_from, month, market, {{ unrounded('share_eur') }} as capacity_eur
from shared
union all
select pso_year, unit_id, support_from, month, market, {{ unrounded('saved_eur') }} as capacity_eur
from {{ ref('supported_months') }}
where market = 'out'
