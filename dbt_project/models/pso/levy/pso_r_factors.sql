-- CRU/21/04 3.3.3: R-factor = (outturn of Y-2 - what was paid for it) x (1 + r1) x (1 + r2).
with reconciled as (
    select paid.*, {{ cents('coalesce(outturns.outturn_eur, 0)') }} as outturn_eur
    from {{ ref('support_paid') }} as paid
    left join {{ ref('supplier_outturns') }} as outturns using (outturn_year, unit_id, supplier_id)
)

select
    pso_year,
    unit_id,
    supplier_id,
    outturn_year,
    outturn_eur,
    paid_eur,
    paid_from,
    r1_pct,
    r2_pct,
    {{ cents(
        wide('outturn_eur - paid_eur') ~ ' * (1 + ' ~ interest('r1_pct') ~ ') * (1 + ' ~ interest('r2_pct') ~ ')'
    ) }} as r_factor_eur
from reconciled
left join {{ ref('pso_interest') }} using (pso_year)
