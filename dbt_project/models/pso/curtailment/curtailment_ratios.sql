-- CRU/21/04 equations 3.9 and 3.10, RESS 1 Terms and Conditions 5.6.1 and 5.6.7: FCURL is curtailed energy,
-- less any that is compensated elsewhere, as a part of what the unit would have made. The threshold is
-- tested before FCURL is rounded, and reaching it exactly counts. The eligible share scales curtailed
-- energy as it does output.
with years as (
    select
        pso_year,
        unit_id,
        basis,
        {{ last_day_from(first_day_of('pso_year')) }} as year_end,
        {{ divide('sum(eligible_share * supported_days)', 'sum(supported_days)') }} as share,
        coalesce(
            {{ divide('sum(output_mwh * strike_eur_mwh)', 'sum(output_mwh)') }},
            {{ divide('sum(strike_eur_mwh * supported_days)', 'sum(supported_days)') }}
        ) as strike,
        if(basis = 'none' and sum(missing_periods) > 0, null, sum(output_mwh)) as metered_mwh,
        coalesce(sum(curtailed_mwh), 0) as bids_mwh,
        coalesce(sum(compensated_mwh), 0) as elsewhere_mwh
    from {{ ref('curtailable_years') }}
    left join {{ ref('curtailable_output') }} using (pso_year, unit_id, support_from)
    group by pso_year, unit_id, basis
),

quantities as (
    select
        request.period as pso_year,
        years.unit_id,
        years.pso_year as curtailed_year,
        years.basis,
        years.strike as strike_eur_mwh,
        case
            when basis = 'yearly' then {{ supported_output('totals.qmlf_mwh', 'share') }}
            -- With no curtailment the ratio is zero whatever the output, so an earlier year's is not read.
            when basis = 'half_hourly' or years.pso_year = request.period then metered_mwh
        end as output_mwh,
        coalesce({{ eligible('abs(totals.qcurllf_mwh)', 'share') }}, bids_mwh) as gross_mwh,
        coalesce({{ eligible('totals.compensated_mwh', 'share') }}, elsewhere_mwh) as covered_mwh,
        gross_mwh - covered_mwh as net_mwh,
        (
            select arg_max({{ micros('cast(value as decimal(18, 6))') }}, valid_from)
            from (from {{ source('run', 'parameters') }} where name = 'curtailment_threshold_pct')
            where valid_from <= years.year_end
        ) as threshold_pct
    from {{ source('run', 'request') }} as request
    inner join years on years.pso_year <= request.period
    left join {{ source('inputs', 'curtailment_years') }} as totals
        on years.pso_year = totals.pso_year and years.unit_id = totals.unit_id
)

select
    * exclude (gross_mwh, covered_mwh, net_mwh, threshold_pct),
    {{ micros('gross_mwh') }} as curtailed_mwh,
    {{ micros('covered_mwh') }} as compensated_mwh,
    threshold_pct,
    {{ micros('net_mwh') }} as qcurllf_mwh,
    {{ micros('coalesce(' ~ divide('net_mwh', 'net_mwh + output_mwh') ~ ', 0)') }} as fcurl,
    {{ unrounded('net_mwh') }}
    - {{ unrounded('(net_mwh + coalesce(output_mwh, 0)) * threshold_pct * 0.01') }} as excess_mwh,
    net_mwh > 0 and excess_mwh >= 0 as reaches_threshold
from quantities
