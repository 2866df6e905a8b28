-- FASS Recommendations 7.4: charge = max(QMLF, 0) x rate x FCSS for each supplier unit and half-hour.
-- Exports are not paid the charge, so the floor applies before any sum. A reading that is missing
-- gets this far only under a waiver, and counts as zero.
with readings as (
    select unit_id, period_start, qmlf_mwh from {{ source('inputs', 'metered') }}
    union all
    select unit_id, period_start, null as qmlf_mwh from {{ ref('missing_readings') }}
)

select
    rates.month,
    readings.unit_id,
    readings.period_start,
    spans.participant_id,
    spans.currency,
    readings.qmlf_mwh,
    greatest(readings.qmlf_mwh, 0) as chargeable_mwh,
    if(spans.currency = 'EUR', rates.rate_eur_mwh, rates.rate_gbp_mwh) as rate,
    rates.fcss,
    {{ wide('chargeable_mwh') }} * rate * rates.fcss as charge
from readings
inner join {{ ref('period_rates') }} as rates on readings.period_start = rates.period_start
inner join {{ ref('unit_spans') }} as spans
    on
        -- Compared apart, the months would have DuckDB pair rates with units first, and hold every reading in memory.
        (readings.unit_id, rates.month) = (spans.unit_id, spans.month)
        and readings.period_start >= spans.starts_at
        and readings.period_start < spans.ends_at
where spans.kind = 'supplier'
