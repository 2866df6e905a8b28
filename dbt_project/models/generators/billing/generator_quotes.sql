-- OSC Consultation 2.1: the rates from which each day's exchange rate is made, for the days on which
-- something is charged in sterling. A rate that is needed and not there has a row with no value.
with days as (
    select month, day, osc_fx_method as method, osc_fx_august_days, {{ year_start('day') }} as year_began
    from {{ ref('generator_days') }}
    where day in (select day from {{ ref('generator_events') }} where currency = 'GBP' and unrounded_eur > 0)
),

fixed as (
    select
        month, day, method,
        max(valid_from) as quoted_on,
        {{ micros('nullif(cast(arg_max(value, valid_from) as decimal(18, 6)), 0)') }} as gbp_per_eur,
        format('the parameter osc_gbp_per_eur has no value above zero dated in {}', {{ year_of('day') }}) as if_missing
    from days
    left join {{ source('run', 'parameters') }} on name = 'osc_gbp_per_eur' and valid_from between year_began and day
    where method = 'fixed'
    group by month, day, method
),

august as (
    select
        month, day, method,
        rates.date as quoted_on,
        if(count(rates.date) over (partition by day) >= osc_fx_august_days, rates.gbp_per_eur, null) as gbp_per_eur,
        format('fx_rates has fewer than {} forward rates in August {}', osc_fx_august_days, year(year_began))
            as if_missing
    from days
    left join {{ source('inputs', 'fx_rates') }} as rates
        on rates.basis = 'forward' and date_trunc('month', rates.date) = year_began - interval 2 month
    where method = 'august_forward'
    qualify row_number() over (partition by day order by rates.date desc) <= osc_fx_august_days
),

ecb_days as (
    select month, unnest(ecb_days) as quoted_on from {{ source('run', 'request') }}
),

ecb as (
    select
        month, day, method, quoted_on,
        rates.gbp_per_eur,
        format('fx_rates has no spot rate for {}', quoted_on) as if_missing
    from days
    inner join ecb_days using (month)
    left join {{ source('inputs', 'fx_rates') }} as rates on rates.basis = 'spot' and rates.date = quoted_on
    qualify case method
        -- On a day when the ECB is closed, its last rate stands.
        when 'ecb_daily' then quoted_on = max(if(quoted_on <= day, quoted_on, null)) over (partition by day)
        when 'ecb_weekly' then date_trunc('week', quoted_on) = date_trunc('week', day)
        when 'ecb_monthly' then date_trunc('month', quoted_on) = date_trunc('month', day)
    end
)

select * from fixed
union all
select * from august
union all
select * from ecb
