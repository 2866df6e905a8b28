-- FASS Recommendations 11.4, 12.3: the published rate and the charge factor (FCSS) of each half-hour
-- from go-live on. The factor is 1 wherever none was decided.
with live as (
    select
        month,
        rates.rate_eur_mwh,
        rates.rate_gbp_mwh,
        {{ half_hours(midnight('greatest(first_day, fass_go_live)'), 'ends_at') }} as period_start
    from {{ source('run', 'request') }}
    inner join {{ source('sealed', 'published_rate') }} as rates using (tariff_year)
),

factors as ({{ factor_spans() }})

select
    live.month,
    live.period_start,
    {{ local_day('live.period_start') }} as local_day,
    live.rate_eur_mwh,
    live.rate_gbp_mwh,
    {{ micros('coalesce(factors.fcss, 1)') }} as fcss,
    factors.starts_at as factor_from,
    factors.decided_on as factor_decided_on
from live
left join factors
    on
        live.month = factors.period
        and live.period_start >= factors.starts_at
        and live.period_start < factors.ends_at
