-- A claim that stands is for no more energy than the unit could make at full output, and no more money than its energy
-- could earn or owe. Under REFIT it is not negative.
{{ check('pso_outturn', 'Correct pso_claims or, if it is right, let it stand:', level='waivable') }}

with strikes as (
    select pso_year, unit_id, support_from, max(strike_eur_mwh) as highest_strike
    from {{ ref('contract_strikes') }}
    group by pso_year, unit_id, support_from
    having count(strike_eur_mwh) = count(*)
),

-- Unrealised energy is paid, and capacity revenue is paid back, whatever the output was.
limits as (
    select
        pso_year,
        unit_id,
        supplier_id,
        claimed_eur,
        pso_claim_tolerance_eur,
        if(
            claimed_eur < 0 or bool_or(compensated_for = 'unrealised'), sum(capacity_mw * periods) * 0.5, claimed_mwh
        ) as most_mwh,
        max(coalesce(if(claimed_eur > 0, highest_strike, null), plausible_claim_eur_mwh)) as most_eur_mwh
    from {{ ref('standing_claims') }}
    inner join {{ source('run', 'request') }} using (pso_year)
    left join {{ ref('competition_terms') }} using (scheme)
    left join strikes using (pso_year, unit_id, support_from)
    group by pso_year, unit_id, supplier_id, claimed_eur, claimed_mwh, pso_claim_tolerance_eur
)

select
    pso_year as period,
    format(
        '{} claims EUR {:,.2f} for {}, more in size than {:,.0f} MWh at EUR {:g}',
        supplier_id, cast(claimed_eur as double), unit_id, cast(most_mwh as double), cast(most_eur_mwh as double)
    ) as problem
from limits
where abs(claimed_eur) > cast(most_mwh as double) * most_eur_mwh + pso_claim_tolerance_eur
union all
select
    pso_year as period,
    format(
        '{} claims {:,.0f} MWh for {}, more than its {:g} MW could make',
        supplier_id, cast(claimed_mwh as double), unit_id, cast(max(capacity_mw) as double)
    ) as problem
from {{ ref('standing_claims') }}
group by pso_year, unit_id, supplier_id, claimed_mwh
having claimed_mwh > sum(capacity_mw * periods) * 0.5
union all
select
    pso_year as period,
    format('{} claims a negative amount for {}, and REFIT is never paid back', supplier_id, unit_id) as problem
from {{ ref('standing_claims') }}
group by pso_year, unit_id, supplier_id, claimed_eur
having claimed_eur < 0 and not bool_or({{ is_ress('scheme') }})
