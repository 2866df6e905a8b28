-- CRU/21/04 3.3: a supplier calculates its outturn and has it certified. That claim stands if the unit has no
-- reading at all in the supplier's part of the year. Every other contract is recomputed.
{{ config(meta={'assumption': 'Where there are no readings, a certified claim stands as the outturn.'}) }}

with certified as (
    select pso_year, unit_id, supplier_id, starts_at, ends_at
    from {{ ref('supported_contracts') }}
    inner join {{ source('inputs', 'pso_claims') }} using (pso_year, unit_id, supplier_id)
    where certificate is not null
),

with_readings as (
    select distinct pso_year, certified.unit_id, supplier_id
    from certified
    inner join {{ source('inputs', 'metered') }} as metered
        on certified.unit_id = metered.unit_id and period_start >= starts_at and period_start < ends_at
),

standing as (
    select distinct pso_year, unit_id, supplier_id
    from certified
    anti join with_readings using (pso_year, unit_id, supplier_id)
)

select
    contracts.*,
    standing.unit_id is null as is_recomputed,
    -- A non-variable unit's mean price runs over all its time in RESS, whoever had it.
    {{ is_ress('scheme') }} and bool_or(
        is_recomputed and {{ is_ress('scheme') }} and {{ ress_is_variable('technology') }} is false
    ) over (partition by pso_year, unit_id) as is_averaged
from {{ ref('supported_contracts') }} as contracts
left join standing using (pso_year, unit_id, supplier_id)
