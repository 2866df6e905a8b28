-- CRU/21/04 3.4: only RESS units in the market are compensated, if their competition provides for it. These are their
-- contracts in each year so far, with where that year's figures come from: its yearly totals if it has any, and
-- else half-hours.
with contracts as (
    select * exclude (period)
    from {{ ref('contract_years') }}
    semi join (from {{ ref('competition_terms') }} where compensated_for = 'curtailment') using (scheme)
    where market = 'in' and period = (select max(period) from {{ source('run', 'request') }})
),

curtailed as (
    select
        contracts.pso_year,
        contracts.unit_id,
        contracts.support_from,
        count(*) as instructions,
        count(*) filter (greatest(qabcurllf_mwh, qabbias_mwh, qabundel_mwh) > 0) as positive_rows,
        -- Equation 3.10, whose sum is negative. Its size is used, as in Table 1.
        -sum({{ eligible('least(qabcurllf_mwh - least(qabbias_mwh, qabundel_mwh), 0)', 'eligible_share') }})
            as curtailed_mwh,
        sum({{ eligible('compensated_mwh', 'eligible_share') }}) as compensated_mwh
    from contracts
    inner join {{ source('inputs', 'curtailment') }} as bids
        on contracts.unit_id = bids.unit_id and bids.period_start >= starts_at and bids.period_start < ends_at
    group by all
)

select
    contracts.*,
    curtailed.* exclude (pso_year, unit_id, support_from),
    case
        when totals.unit_id is not null then 'yearly'
        when count(instructions) over (partition by contracts.pso_year, contracts.unit_id) > 0 then 'half_hourly'
        else 'none'
    end as basis
from contracts
left join curtailed using (pso_year, unit_id, support_from)
left join {{ source('inputs', 'curtailment_years') }} as totals
    on contracts.pso_year = totals.pso_year and contracts.unit_id = totals.unit_id
