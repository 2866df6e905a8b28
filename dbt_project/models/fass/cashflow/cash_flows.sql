-- FASS Recommendations 9.3: what each month brings to the waterfall, in whole cents. The first month of a
-- pass opens with the sealed balances of the month before, or with nothing at go-live.
with suppliers as (
    select month, {{ to_whole_cents('sum(received_eur)') }} as received
    from {{ ref('supplier_receipts') }}
    group by month
),

payees as (
    select month, sum(due)::bigint as due, sum(received)::bigint as received
    from {{ ref('payee_claims') }}
    group by month
)

select
    months.month,
    coalesce(suppliers.received, 0) + coalesce(payees.received, 0) as receipts,
    coalesce(payees.due, 0) as due,
    {{ to_whole_cents('coalesce(months.facility_limit_eur, 0)') }} as facility_limit,
    {{ to_whole_cents('coalesce(earlier.cash_eur, 0)') }} as cash,
    {{ to_whole_cents('coalesce(earlier.facility_drawn_eur, 0)') }} as drawn,
    {{ to_whole_cents('coalesce(earlier.deferred_eur, 0)') }} as deferred
from {{ ref('cash_months') }} as months
left join suppliers on months.month = suppliers.month
left join payees on months.month = payees.month
left join {{ source('sealed', 'cash_position') }} as earlier
    on months.opens_from_sealed and months.month_before = earlier.month
