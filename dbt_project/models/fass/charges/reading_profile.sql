-- The readings of each unit and month in outline, so that the checks need not read them again.
-- `starts_at` is that of the unit's registration, and null for readings that have none.
with days as (
    -- A registration holds for whole days, so it is looked up once a day and not for each reading.
    select
        rates.month,
        metered.unit_id,
        count(*) as readings,
        min(metered.period_start) as first_at,
        sum(metered.qmlf_mwh) as net_mwh,
        max(abs(metered.qmlf_mwh)) as peak_mwh
    from {{ source('inputs', 'metered') }} as metered
    inner join {{ ref('period_rates') }} as rates on metered.period_start = rates.period_start
    group by rates.month, metered.unit_id, rates.local_day
)

select
    days.month,
    days.unit_id,
    spans.starts_at,
    spans.kind,
    spans.jurisdiction,
    sum(days.readings)::bigint as readings,
    min(days.first_at) as first_at,
    sum(days.net_mwh) as net_mwh,
    max(days.peak_mwh) as peak_mwh
from days
left join {{ ref('unit_spans') }} as spans
    on
        days.unit_id = spans.unit_id
        and days.month = spans.month
        and days.first_at >= spans.starts_at
        and days.first_at < spans.ends_at
group by all
