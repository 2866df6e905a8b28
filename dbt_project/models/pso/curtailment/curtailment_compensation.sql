-- CRU/21/04 equation 3.11, RESS 1 Terms and Conditions 5.6.4 and 5.6.6: in every year after two consecutive
-- years at or above the threshold, a unit earns its strike price on the curtailment beyond the threshold.
with triggers as (
    select earlier.pso_year, earlier.unit_id, min(later.curtailed_year) as triggered_in
    from {{ ref('curtailment_ratios') }} as earlier
    inner join {{ ref('curtailment_ratios') }} as later using (pso_year, unit_id, reaches_threshold)
    where
        earlier.reaches_threshold
        and cast(left(later.curtailed_year, 4) as integer) = cast(left(earlier.curtailed_year, 4) as integer) + 1
    group by all
)

select
    pso_year,
    unit_id,
    {{ micros('output_mwh') }} as qmlf_mwh,
    qcurllf_mwh,
    fcurl,
    coalesce(triggered_in < pso_year, false) as eligible,
    {{ cents('if(eligible and excess_mwh > 0, ' ~ cents('excess_mwh * strike_eur_mwh') ~ ', 0)') }} as compensation_eur,
    strike_eur_mwh,
    triggered_in
from {{ ref('curtailment_ratios') }}
left join triggers using (pso_year, unit_id)
where curtailed_year = pso_year
