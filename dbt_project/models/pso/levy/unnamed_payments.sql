-- A payment that names no supplier is shared by the output of those that had the unit in its year. If the unit
-- had no support in that year, it went to the supplier of the nearest contract, or the earlier of two as near.
with payments as (
    select outturn_year, opens, unit_id, paid_eur
    from {{ ref('reconciled_years') }}
    inner join {{ source('inputs', 'pso_payments') }} as payments on outturn_year = payments.pso_year
    where supplier_id is null
),

recipients as (
    select payments.*, supplier_id, output_mwh, periods
    from payments
    inner join {{ ref('supplier_outturns') }} using (outturn_year, unit_id)
    union all
    select payments.*, supplier_id, 0 as output_mwh, 1 as periods
    from payments
    anti join {{ ref('supplier_outturns') }} using (outturn_year, unit_id)
    inner join {{ ref('unit_suppliers') }} using (unit_id)
    qualify
        row_number() over (
            partition by outturn_year, unit_id
            order by
                rank, greatest(opens - held_to, held_from - {{ last_day_from('opens') }}, 0), held_from, supplier_id
        ) = 1
)

{{ split('recipients', 'paid_eur', 'output_mwh', 'outturn_year, unit_id', 'supplier_id', 'share_eur', 'periods') }}
