-- FASS Recommendations 9.4: a later decision that replaces a rate already billed applies to no month that began
-- before its notice had run.
{{ check(
    'period_charges',
    'A year has one rate, and changes within it go through a charge factor. Take that decision back with '
    ~ '`semsettle withdraw`, run publication {year} again, and use `semsettle adjust` instead. '
    ~ 'Or charge the new rate without notice:',
    level='waivable'
) }}

with charged as (
    select month, {{ local_day('min(period_start)') }} as live_from from {{ ref('period_rates') }} group by month
),

replaced as (
    select
        request.period,
        charged.live_from,
        decisions.load_id,
        decisions.decided_on,
        decisions.decided_on + {{ notice_days('charged.live_from') }} as notice_ends
    from {{ source('run', 'request') }} as request
    inner join charged on request.month = charged.month
    inner join {{ source('inputs', 'decisions') }} as decisions on request.tariff_year = decisions.tariff_year
    where list_min(request.other_rates_decided_on) < decisions.decided_on
)

select
    period,
    format(
        'the decision of {} (entry {}) replaces a rate that was already billed, and its notice runs until {}',
        decided_on, load_id, notice_ends
    ) as problem
from replaced
where live_from < notice_ends
