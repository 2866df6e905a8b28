-- CRU/21/04 equations 4.2, 4.3 and 4.5: a REFIT unit's market revenue in each half-hour. Energy is valued
-- at the deemed price (PMD). Constraints add the imbalance on its notification and its balancing cashflows,
-- of which equation 4.5 leaves the compensation for redispatch with the supplier. The eligible share scales the
-- notification and the cashflows as it does the output.
with periods as (
    select
        periods.*,
        settings.refit_keeps_redispatch,
        market = 'in' and {{ refit_is_wind('technology') }} as is_blended,
        capacity_mw > settings.refit_small_wind_mw as is_large
    from {{ ref('supported_periods') }} as periods
    inner join {{ source('run', 'settings') }} as settings using (day)
    where not {{ is_ress('scheme') }}
),

-- Only a unit in the market is settled for balancing.
balancing as (
    select *, cpremium_eur + cdiscount_eur + caoopo_eur + cabbpo_eur + cfc_eur as redispatch_eur
    from {{ source('inputs', 'balancing') }} as balancing
    semi join (from {{ ref('outturn_contracts') }} where market = 'in') as contracts
        on balancing.unit_id = contracts.unit_id and period_start >= starts_at and period_start < ends_at
)

select
    pso_year,
    unit_id,
    support_from,
    period_start,
    day,
    qmlf_mwh,
    output_mwh,
    qfpnlf_mwh,
    dam_eur_mwh,
    pimb_eur_mwh,
    is_blended,
    if(is_blended, wind_eur_mwh, dam_eur_mwh) as deemed_eur_mwh,
    {{ unrounded('output_mwh * deemed_eur_mwh') }} as energy_eur,
    if(
        qfpnlf_mwh is null,
        {{ unrounded('0') }},
        {{ unrounded(
            '(output_mwh - ' ~ eligible('qfpnlf_mwh', 'eligible_share') ~ ') * (pimb_eur_mwh - deemed_eur_mwh)'
        ) }}
        + {{ unrounded(eligible('ccurl_eur + if(refit_keeps_redispatch, 0, redispatch_eur)', 'eligible_share')) }}
    ) as constraints_eur
from periods
left join {{ ref('deemed_prices') }} using (period_start, is_large)
left join balancing using (unit_id, period_start)
