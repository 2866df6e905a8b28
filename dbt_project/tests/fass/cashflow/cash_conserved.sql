-- Cash is conserved to the cent, and the payees' lines add up to the month's totals.
{{ check('cash_position', 'This is a fault in semsettle. Please report it.') }}

with payees as (
    select
        month,
        sum(due_eur) as due,
        sum(paid_eur) as paid,
        sum(repaid_eur) as repaid,
        sum(outstanding_eur) as outstanding
    from {{ ref('deferrals') }}
    group by month
)

select month as period, 'cash in does not equal cash out' as problem
from {{ ref('cash_position') }}
where
    opening_cash_eur + receipts_eur + facility_drawn_eur - opening_drawn_eur != paid_eur + repaid_eur + cash_eur
    or opening_deferred_eur + due_eur != paid_eur + repaid_eur + deferred_eur
union all
select month as period, 'the lines of deferrals do not add up to cash_position' as problem
from {{ ref('cash_position') }}
inner join payees using (month)
where (due, paid, repaid, outstanding) != (due_eur, paid_eur, repaid_eur, deferred_eur)
