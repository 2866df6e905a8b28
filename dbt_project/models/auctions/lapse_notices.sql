-- DASSA Top-Up Mechanism 7.4.1: a holder's own lapse that comes after the close is left out, and so amends nothing.
-- The TSO may lapse an order at any time. Of the other notices of one kind for an order, that of the latest load
-- stands, and then the last submitted. One with no time counts as on time, until a later load gives it a time.
with lapses as (
    select * from {{ source('inputs', 'lapses') }}
    qualify submitted_at is not null or load_id = max(load_id) over (partition by product, period_start, unit_id, kind)
),

notices as (
    select
        periods.month,
        lapses.*,
        coalesce(kind = 'self' and submitted_at > periods.lapses_close_at, false) as is_late,
        row_number() over (
            partition by product, period_start, unit_id, kind
            order by is_late asc, load_id desc, submitted_at desc nulls last
        ) > 1 as is_amended
    from lapses
    inner join {{ ref('auction_periods') }} as periods using (period_start)
)

select
    month,
    product,
    period_start,
    unit_id,
    kind,
    submitted_at,
    {{ mw('lapsed_mw') }} as lapsed_mw,
    dispensation,
    case when is_late then 'late' when is_amended then 'amended' end as reason
from notices
