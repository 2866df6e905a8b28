-- The months being run. One is closed once a later month has been run: its dues then stay as they were,
-- and restated costs fall due in the first month that has nothing sealed after it.
with months as (
    select
        month,
        {{ month_of('first_day - 1') }} as month_before,
        {{ month_of('fass_go_live') }} as first_month,
        {{ cents('working_capital_limit_eur') }} as facility_limit_eur,
        month in (select month from {{ source('sealed', 'provider_dues') }}) as was_run,
        month < (select coalesce(max(month), '') from {{ source('sealed', 'provider_dues') }}) as has_later_run
    from {{ source('run', 'request') }}
)

select
    month,
    month_before,
    first_month,
    facility_limit_eur,
    was_run and has_later_run as is_closed,
    month = min(month) over () and month > first_month as opens_from_sealed,
    not has_later_run and month = min(if(has_later_run, null, month)) over () as takes_restatements
from months
