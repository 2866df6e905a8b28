-- FASS Recommendations 4.4: all that was under-recovered up to the end of Y-2, less the k-factor that
-- Y-1 is already collecting. That is Y-2's true deviation, less the estimate collected for it, plus
-- what the regulators deferred from Y-1 and late corrections to earlier years.
with balances as (
    select
        earlier.tariff_year,
        earlier.k_y1_eur,
        earlier.k_y2_eur,
        earlier.estimate_collected_eur,
        earlier.deferred_eur,
        coalesce(sum(months.under_recovery_eur), 0) as under_recovery_eur,
        sum(if(months.month_year = earlier.year_2, months.under_recovery_eur, 0)) as y2_eur
    from {{ ref('earlier_k_factors') }} as earlier
    left join {{ ref('recovery_months') }} as months
        on earlier.tariff_year = months.tariff_year and months.part = 'actual_y2'
    group by all
)

select
    tariff_year,
    {{ cents('request.fass_opening_balance_eur') }} as opening_balance_eur,
    {{ cents('balances.under_recovery_eur') }} as under_recovery_eur,
    k_y1_eur,
    {{ cents('opening_balance_eur + balances.under_recovery_eur - k_y1_eur') }} as k_actual_y2_eur,
    {{ cents('k_y2_eur + y2_eur') }} as y2_deviation_eur,
    estimate_collected_eur,
    {{ cents('k_actual_y2_eur - y2_deviation_eur + estimate_collected_eur - deferred_eur') }} as late_corrections_eur,
    deferred_eur
from {{ source('run', 'request') }} as request
inner join balances using (tariff_year)
