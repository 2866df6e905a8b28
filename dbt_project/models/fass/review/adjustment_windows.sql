-- Code working group, cashflow risk: a deviation below the lower bound calls for nothing, one up to the
-- upper bound for a quarterly adjustment, and a larger one for a within-year adjustment. Each starts with
-- the first quarter or month to begin once the notice has run.
with sized as (
    select
        month,
        run_date + fass_notice_days::integer as notice_ends,
        greatest(notice_ends - 1, last_day) as last_day_unchanged,
        {{ wide('abs(deviation_eur)') }} * 100 as hundredfold,
        {{ wide('abs(to_recover_eur)') }} as whole,
        case
            when deviation_eur = 0 or hundredfold < whole * adjustment_lower_pct then 'none'
            when hundredfold <= whole * adjustment_upper_pct then 'quarterly'
            else 'within_year'
        end as band
    from {{ source('run', 'request') }}
    inner join {{ ref('projected_deviation') }} using (month)
)

select
    month,
    band,
    notice_ends,
    case band
        when 'quarterly' then date_trunc('quarter', last_day_unchanged) + interval 3 month
        when 'within_year' then date_trunc('month', last_day_unchanged) + interval 1 month
    end::date as starts_on
from sized
