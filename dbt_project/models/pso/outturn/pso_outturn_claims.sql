-- CRU/21/04 3.3 and 3.5: each supplier's claim for each unit, beside the recomputed outturn. The difference is what
-- is claimed beyond that. Where there is a recomputed figure, the levy pays it and not the claim.
with outturns as (
    select
        pso_year,
        unit_id,
        supplier_id,
        {{ micros('sum(output_mwh) filter (is_recomputed)') }} as recomputed_mwh,
        {{ cents('sum(support_eur) filter (is_recomputed)') }} as recomputed_eur
    from {{ ref('pso_outturn') }}
    group by pso_year, unit_id, supplier_id
),

claims as (
    select * replace ({{ cents('claimed_eur') }} as claimed_eur) from {{ source('inputs', 'pso_claims') }}
)

select
    pso_year,
    unit_id,
    supplier_id,
    {{ claim_status('outturns.unit_id is not null') }} as status,
    claimed_eur,
    recomputed_eur,
    {{ cents('claimed_eur - recomputed_eur') }} as difference_eur,
    claimed_mwh,
    recomputed_mwh,
    certificate,
    certified_by,
    certified_on,
    version
from outturns
full outer join claims using (pso_year, unit_id, supplier_id)
inner join {{ source('run', 'request') }} using (pso_year)
