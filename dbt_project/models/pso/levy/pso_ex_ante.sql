-- CRU/21/04 equations 3.1 and 3.2: ex-ante RESS support is the estimate at the strike price, less the estimate at the
-- benchmark price, less capacity revenue. Any unrealised energy earns the whole strike price. REFIT (2.4.1) sets the
-- same revenue against its reference prices. A unit's rows with one supplier and scheme are compared as one.
with valued as (
    select *, {{ unrounded('output_mwh * benchmark_eur_mwh') }} + capacity_eur as revenue_eur
    from {{ ref('estimate_values') }}
),

refit as (select * from valued where not {{ is_ress('scheme') }}),

refit_paid as ({{ refit_payments('refit', 'ex_ante_eur') }})

select *, {{ rounded_as_one('cost_eur + unrealised_eur - revenue_eur') }} as ex_ante_eur
from valued
where {{ is_ress('scheme') }}
union all
select * from refit_paid
