-- Charging the proposed factor would clear the deviation, to within the factor's last decimal.
{{ check('adjustment_review', 'This is a fault in semsettle. Please report it.') }}

with adjusted as (
    select
        review.month,
        review.deviation_eur + sum(months.revenue_eur) as needed_eur,
        sum({{ wide('months.demand_mwh') }} * deviation.rate_eur_mwh) as unfactored_eur,
        review.proposed_fcss
    from {{ ref('adjustment_review') }} as review
    inner join {{ ref('projected_deviation') }} as deviation on review.month = deviation.month
    inner join {{ ref('review_months') }} as months
        on review.month = months.month and {{ month_of('review.effective_from') }} <= months.projected_month
    group by review.month, review.deviation_eur, review.proposed_fcss
)

select
    month as period,
    concat('a factor of ', proposed_fcss, ' does not raise EUR ', needed_eur) as problem
from adjusted
where abs(needed_eur - unfactored_eur * proposed_fcss) > abs(unfactored_eur) * 0.0000005
