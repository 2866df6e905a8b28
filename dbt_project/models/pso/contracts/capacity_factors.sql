-- CRU/21/04 3.2.4: each half-hour of the year, with its capacity charge factor (FQMCC).
{{ config(meta={'assumption': 'FQMCC is taken to be 1 in set local hours of every day, and otherwise 0.'}) }}

with half_hours as (
    select pso_year, {{ half_hours('starts_at', 'ends_at') }} as period_start
    from {{ source('run', 'request') }}
)

select
    pso_year,
    period_start,
    day,
    {{ month_of('day') }} as month,
    cast(
        hour({{ local_clock('period_start') }}) between capacity_charge_from_hour and capacity_charge_to_hour - 1
        as integer
    ) as fqmcc
from half_hours
inner join {{ source('run', 'settings') }} on day = {{ local_day('period_start') }}
