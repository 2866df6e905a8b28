-- CRU/21/04 3.3.3: R-factor = (outturn of Y-2 - what was paid for it) x (1 + r1) x (1 + r2). A unit that was
-- paid and never ran has an outturn of nothing.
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
from {{ ref('support_paid') }}
left join {{ ref('pso_interest') }} using (pso_year)
where not is_settled
