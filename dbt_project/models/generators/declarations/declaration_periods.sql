-- OSC Consultation 1.3.2: each half-hour takes the declaration in force at its start. One that does not
-- comply and came with too little notice is charged double at first, unless (from 2011/12) it narrows its gap.
-- A repeat neither starts those hours nor ends them. A declaration is charged only while its unit is registered.
with periods as (
    select
        days.month,
        days.day,
        history.*,
        case history.characteristic
            when 'min_generation' then days.osc_min_generation_eur_mwh
            when 'max_starts' then days.osc_max_starts_eur_mwh
            when 'min_on_time' then days.osc_min_on_time_eur_mwh
            when 'reactive_leading' then days.osc_reactive_leading_eur_mwh
            when 'reactive_lagging' then days.osc_reactive_lagging_eur_mwh
            when 'governor_droop' then days.osc_governor_droop_eur_mwh
            when 'por' then days.osc_por_eur_mwh
            when 'sor' then days.osc_sor_eur_mwh
            when 'tor1' then days.osc_tor1_eur_mwh
            when 'tor2' then days.osc_tor2_eur_mwh
            when 'secondary_fuel' then days.osc_secondary_fuel_eur_mwh
        end as usual_rate,
        history.changed_at < history.change_declared_at + to_minutes(days.osc_late_declaration_minutes)
        and not (history.change_narrows and days.osc_improvement_exempt) as is_late,
        history.changed_at + to_minutes(days.osc_double_charge_minutes) as doubled_until,
        days.osc_double_charge_factor,
        {{ half_hours(midnight('days.day'), midnight('days.day + 1')) }} as period_start
    from {{ ref('declaration_history') }} as history
    inner join {{ ref('generator_days') }} as days
        on days.day between {{ local_day('history.effective_at') }} and {{ local_day('history.replaced_at') }}
    where
        history.gap > 0
        and exists (
            select 1 from {{ ref('registrations') }} as units
            where
                units.unit_id = history.unit_id
                and units.kind != 'supplier'
                and days.day between units.first_day and units.last_day
        )
),

standing as (select * from periods where period_start >= effective_at and period_start < replaced_at)

select *, {{ micros('if(is_late and period_start < doubled_until, osc_double_charge_factor, 1)') }} as multiplier
from {{ rated('standing', 'characteristic', 'period_start', 'usual_rate') }}
where rate is distinct from 0
