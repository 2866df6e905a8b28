-- FASS Recommendations 9.3: each payee's dues are netted, and a negative due is a receipt. The first month
-- of a pass also brings in the arrears with which the month before it closed. In whole cents.
with dues as (
    select month, participant_id, {{ to_whole_cents('sum(due_eur)') }} as net
    from {{ ref('provider_dues') }}
    group by all
),

claims as (
    select month, participant_id, greatest(net, 0) as due, greatest(-net, 0) as received, 0 as brought_forward
    from dues
    union all
    select
        months.month,
        participant_id,
        0 as due,
        0 as received,
        {{ to_whole_cents('outstanding_eur') }} as brought_forward
    from {{ ref('cash_months') }} as months
    inner join {{ source('sealed', 'deferrals') }} as earlier on months.month_before = earlier.month
    where opens_from_sealed and outstanding_eur > 0
)

select
    month,
    participant_id,
    sum(due)::bigint as due,
    sum(received)::bigint as received,
    sum(brought_forward)::bigint as brought_forward
from claims
group by all
