-- OSC Consultation 1.3.2: the half-hours of each day in which a declaration that does not comply is charged
-- alike. The multiplier doubles the first hours of one made late, unless (from 2011/12) it improves on the one
-- before. A repeat neither starts those hours nor ends them. Availability and minimum generation follow
-- `unit_availability`, or else the declaration.
with available as (
    select
        periods.*,
        coalesce(unit.availability_mw, periods.availability_mw) as available_mw,
        coalesce(unit.min_gen_mw, periods.min_gen_mw) as minimum_mw,
        unit.effective_at as availability_from
    from {{ ref('declaration_periods') }} as periods
    asof left join {{ source('inputs', 'unit_availability') }} as unit
        on periods.unit_id = unit.unit_id and periods.period_start >= unit.effective_at
)

select
    month,
    unit_id,
    characteristic as charge,
    effective_at as event_at,
    min(period_start) as first_period_start,
    characteristic,
    effective_at,
    previous_at,
    declared,
    required,
    available_mw as availability_mw,
    minimum_mw as min_gen_mw,
    availability_from,
    {{ rate_columns('rate_eur_mwh') }},
    rate_currency,
    count(*) as periods,
    multiplier,
    {{ micros('0.5 * sum(multiplier)') }} as charged_hours,
    changed_at
from available
group by
    month, day, unit_id, characteristic, effective_at, previous_at, changed_at, declared, required,
    available_mw, minimum_mw, availability_from, rate, rate_currency, rate_set_by, multiplier
