-- FASS Recommendations 9.4: the factor that clears the deviation if it starts with each month to come.
-- FCSS = (deviation + projected revenue from then on) / (projected demand from then on x rate).
with remaining as (
    select
        month,
        (projected_month || '-01')::date as effective_from,
        sum(demand_mwh) over from_then_on as demand_mwh,
        sum(revenue_eur) over from_then_on as revenue_eur
    from {{ ref('review_months') }}
    where projected_month > month
    window from_then_on as (partition by month order by projected_month desc)
)

select
    month,
    effective_from,
    {{ micros('demand_mwh') }} as remaining_demand_mwh,
    {{ cents('revenue_eur') }} as remaining_revenue_eur,
    {{ divide('deviation_eur + revenue_eur', wide('demand_mwh') ~ ' * rate_eur_mwh') }} as fcss
from remaining
inner join {{ ref('projected_deviation') }} using (month)
