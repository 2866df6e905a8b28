-- Each account opens with the balance that it closed with in the month before, if that has been run.
{{ check('account_balances', 'Something dated earlier has changed. Run again from the first stale month.') }}

with sealed as (
    select * from {{ source('sealed', 'account_balances') }}
    where month not in (select month from {{ source('run', 'request') }})
),

closings as (
    select month, operator, participant_id, currency, closing from sealed
    union all
    select month, operator, participant_id, currency, closing from {{ ref('account_balances') }}
),

months as (
    select month, {{ month_of('first_day - 1') }} as month_before
    from {{ source('run', 'request') }}
    where month_before in (select month from closings)
),

sides as (
    select months.month, month_before, operator, participant_id, currency, closing, 0 as opening
    from months
    inner join closings on month_before = closings.month
    union all
    select month, month_before, operator, participant_id, currency, 0 as closing, opening
    from months
    inner join {{ ref('account_balances') }} using (month)
)

select
    month as period,
    format(
        '{0} closed {1} with {2} {3} and would open with {4}: semsettle run accounts {1}..{5}',
        participant_id, month_before, currency, sum(closing)::varchar, sum(opening)::varchar, month
    ) as problem
from sides
group by month, month_before, operator, participant_id, currency
having sum(closing) != sum(opening)
