-- The readings of each unit and month in outline, so that the checks need not read them again.
-- `starts_at` is that of the unit's registration, and null for readings that have none.
select
    rates.month,
    metered.unit_id,
    spans.starts_at,
    spans.kind,
    spans.jurisdiction,
    count(*) as readings,
    min(metered.period_start) as first_at,
    sum(metered.qmlf_mwh) as net_mwh,
    max(abs(metered.qmlf_mwh)) as peak_mwh
from {{ source('inputs', 'metered') }} as metered
inner join {{ ref('period_rates') }} as rates on metered.period_start = rates.period_start
left join {{ ref('unit_spans') }} as spans
    on
        metered.unit_id = spans.unit_id
        and rates.month = spans.month
        and metered.period_start >= spans.starts_at
        and metered.period_start < spans.ends_at
group by all
