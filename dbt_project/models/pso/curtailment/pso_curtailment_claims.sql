-- CRU/21/04 3.4: the curtailment compensation that suppliers claim for each unit, beside the recomputed figure,
-- which is the one that the levy pays. A unit that earned nothing needs no claim.
with claims as (
    select
        pso_year,
        unit_id,
        {{ cents('sum(claimed_curtailment_eur)') }} as claimed_eur,
        if(count(certificate) = count(*), string_agg(certificate, '; ' order by supplier_id), null) as certificate
    from {{ source('inputs', 'pso_claims') }}
    where claimed_curtailment_eur != 0
    group by pso_year, unit_id
),

earned as (select pso_year, unit_id, compensation_eur as recomputed_eur from {{ ref('curtailment_compensation') }})

select
    pso_year,
    unit_id,
    {{ claim_status('recomputed_eur is not null') }} as status,
    claimed_eur,
    recomputed_eur,
    {{ cents('claimed_eur - recomputed_eur') }} as difference_eur,
    certificate
from earned
full outer join claims using (pso_year, unit_id)
inner join {{ source('run', 'request') }} using (pso_year)
where claimed_eur is not null or recomputed_eur != 0
