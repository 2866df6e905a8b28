-- FASS Recommendations 12.3: the months from go-live to the end of the projection, with the mean
-- of the charge factors that were decided by the run's date.
with starts as (
    select
        period,
        fass_go_live,
        actual_to,
        unnest(
            generate_series(date_trunc('month', fass_go_live), projected_to, interval 1 month)
        )::date as month_start
    from {{ source('run', 'request') }}
),

months as (
    select
        period,
        {{ month_of('month_start') }} as month,
        {{ year_of('month_start') }} as month_year,
        greatest(month_start, fass_go_live) as live_from,
        last_day(month_start) + 1 - live_from as live_days,
        {{ midnight('live_from') }} as starts_at,
        {{ midnight('last_day(month_start) + 1') }} as ends_at,
        ({{ year_start('month_start') }} + interval 1 year)::date
        - greatest({{ year_start('month_start') }}, fass_go_live) as year_live_days,
        month_start <= actual_to as may_be_actual
    from starts
),

factors as ({{ factor_spans('request.run_date') }}),

half_hours as (
    select period, month, {{ half_hours('starts_at', 'ends_at') }} as period_start from months
),

means as (
    select
        half_hours.period,
        half_hours.month,
        {{ mean('coalesce(factors.fcss, 1)') }} as mean_fcss
    from half_hours
    left join factors
        on
            half_hours.period = factors.period
            and half_hours.period_start >= factors.starts_at
            and half_hours.period_start < factors.ends_at
    group by half_hours.period, half_hours.month
)

select * from months inner join means using (period, month)
