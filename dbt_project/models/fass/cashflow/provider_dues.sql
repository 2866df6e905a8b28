-- FASS Recommendations 8.3, 9.3: a month's outturn cost is due to its payees, net of compensation. A cost
-- that was restated after a later month was run falls due, by the difference, in the next month to be run.
with months as (select * from {{ ref('cash_months') }}),

costs as (
    select month as cost_month, participant_id, sum(cost_eur) as due_eur from {{ ref('cost_lines') }} group by all
),

recorded as (
    select month, cost_month, participant_id, due_eur from {{ source('sealed', 'provider_dues') }}
),

earlier as (
    select months.month, cost_month, participant_id, due_eur
    from months
    inner join costs on cost_month between first_month and month_before
    where takes_restatements
    union all
    select months.month, cost_month, participant_id, -due_eur as due_eur
    from months
    inner join recorded on months.month > recorded.month and cost_month >= first_month
    where takes_restatements
),

dues as (
    select * from recorded where month in (select month from months where is_closed)
    union all
    select month, cost_month, participant_id, due_eur
    from months
    inner join costs on month = cost_month
    where not is_closed
    union all
    select month, cost_month, participant_id, sum(due_eur) as difference_eur
    from earlier
    where cost_month not in (select month from months where not is_closed)
    group by month, cost_month, participant_id
    having difference_eur != 0
)

select month, cost_month, participant_id, {{ cents('due_eur') }} as due_eur from dues
