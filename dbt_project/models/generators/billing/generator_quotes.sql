-- OSC Consultation 2.1: the rates from which each day's exchange rate is made, for the days on which
-- something is charged in sterling. A rate that is needed and not there has a row with no value.
with days as (
    select month, day, osc_fx_method as method, osc_fx_august_days, {{ year_start('day') }} as year_began
    from {{ ref('generator_days') }}
    where day in (select day from {{ ref('generator_events') }} where currency = 'GBP' and unrounded > 0)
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

forward_rates as (
    select date as quoted_on, gbp_per_eur from {{ source('inputs', 'fx_rates') }} where basis = 'forward'
),

-- The days of 2.1.2 are 25 to 31 August 2011, among them a holiday in Northern Ireland. So a holiday counts if quoted.
-- A day that the workspace itself has closed does not.
august_days as (
    select month, unnest(august_days) as quoted_on from {{ source('run', 'request') }}
    union
    select request.month, rates.quoted_on
    from {{ source('run', 'request') }} as request
    inner join forward_rates as rates
        on date_trunc('month', rates.quoted_on) = {{ year_start('request.first_day') }} - interval 2 month
    anti join {{ source('inputs', 'working_days') }} as own on rates.quoted_on = own.date and not own.is_working
    where isodow(rates.quoted_on) <= 5
),

august as (
    select
        month, day, method, quoted_on,
        rates.gbp_per_eur,
        format(
            'fx_rates has no forward rate for {}, one of the last {} working days of August',
            quoted_on, osc_fx_august_days
        ) as if_missing
    from days
    inner join august_days using (month)
    left join forward_rates as rates using (quoted_on)
    where method = 'august_forward'
    qualify row_number() over (partition by day order by quoted_on desc) <= osc_fx_august_days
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
