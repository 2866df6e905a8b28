-- DASSA Top-Up Mechanism 7.1, 7.2.1: a trading day begins at 23:00 on its eve, and the gates for all
-- its half-hours close that afternoon. Each half-hour takes the parameters of its own calendar day.
with half_hours as (
    select month, {{ half_hours('starts_at', 'ends_at') }} as period_start from {{ source('run', 'request') }}
)

select
    half_hours.*,
    settings.*,
    date_trunc('day', {{ local_clock('period_start') }} - to_minutes(trading_day_start_minutes)) as eve,
    cast(eve as date) + 1 as trading_day,
    timezone('Europe/Dublin', eve + to_minutes(dassa_gate_minutes)) as dassa_gate,
    timezone('Europe/Dublin', eve + to_minutes(rad_gate_minutes)) as rad_gate,
    period_start - to_minutes(trading_close_minutes) as trading_closes_at,
    period_start - to_minutes(lapse_close_minutes) as lapses_close_at
from half_hours
inner join {{ source('run', 'settings') }} as settings on {{ local_day('period_start') }} = settings.day
