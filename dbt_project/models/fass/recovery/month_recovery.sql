-- FASS Recommendations 4.4: a month with an invoiced run and all its costs is actual. Any other is
-- projected. A positive difference is under-recovered.
with chosen as (
    select
        months.period,
        months.month,
        months.month_year,
        months.mean_fcss,
        months.may_be_actual and actual.has_all_costs and actual.revenue_eur is not null as is_actual,
        if(is_actual, 'actual', projected.basis) as basis,
        {{ micros('if(is_actual, actual.demand_mwh, projected.demand_mwh)') }} as demand_mwh,
        {{ cents('if(is_actual, actual.cost_eur, projected.cost_eur)') }} as cost_eur,
        {{ cents('if(is_actual, actual.revenue_eur, projected.revenue_eur)') }} as revenue_eur
    from {{ ref('live_months') }} as months
    inner join {{ ref('month_actuals') }} as actual using (period, month)
    inner join {{ ref('month_projections') }} as projected using (period, month)
)

select *, {{ cents('cost_eur - revenue_eur') }} as under_recovery_eur from chosen
