-- FASS Recommendations 4.4: the k-factor that Y-1 set out to collect, plus its cost less its revenue.
with months as (
    select tariff_year, sum(cost_eur) as y1_cost_eur, sum(revenue_eur) as y1_revenue_eur
    from {{ ref('recovery_months') }}
    where part = 'estimate_y1'
    group by tariff_year
)

select
    tariff_year,
    earlier.k_y1_eur,
    {{ cents('coalesce(y1_cost_eur, 0)') }} as cost_eur,
    {{ cents('coalesce(y1_revenue_eur, 0)') }} as revenue_eur,
    {{ cents('if(request.fass_estimate_y1, k_y1_eur + cost_eur - revenue_eur, 0)') }} as k_estimate_y1_eur
from {{ source('run', 'request') }} as request
inner join {{ ref('earlier_k_factors') }} as earlier using (tariff_year)
left join months using (tariff_year)
