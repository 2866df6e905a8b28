-- The terms of each RESS competition that has a contract. Those of RESS 1 are its Terms and Conditions 5.2.2 and
-- 5.6: no indexation, and compensation for curtailment. Any other takes its row of `ress_terms`, or else what is
-- assumed. A blank `indexed_pct` stands for the parameter.
{{ config(meta={'assumption':
    'The terms of competitions after RESS 1 are unconfirmed. Unless ress_terms gives them, RESS 2 is settled as '
    ~ 'RESS 1, and later ones are indexed and are paid for unrealised energy in place of curtailment.'
}) }}

with competitions as (
    select distinct scheme, scheme in ('RESS1', 'RESS2') as is_as_first
    from {{ source('inputs', 'pso_contracts') }}
    where {{ is_ress('scheme') }}
)

select
    scheme,
    coalesce(terms.indexed_pct, if(is_as_first, 0, null)) as indexed_pct,
    coalesce(terms.compensated_for, if(is_as_first, 'curtailment', 'unrealised')) as compensated_for,
    scheme = 'RESS1' or terms.reference is not null as is_confirmed
from competitions
left join {{ source('inputs', 'ress_terms') }} as terms using (scheme)
