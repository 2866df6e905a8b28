-- No offer that stands is from a supplier unit.
{{ check('merit_order', 'Correct the unit_id, or its kind in units, or clear with these offers:', 'waivable') }}

select
    periods.month as period,
    format(
        '{} is a supplier unit, and offers reserve in {:,} auctions, the first at {}',
        curves.unit_id, count(*), {{ local_label('min(curves.period_start)') }}
    ) as problem
from {{ ref('offer_curves') }} as curves
inner join {{ ref('registrations') }} as units on {{ registered('units', 'curves.unit_id', 'curves.period_start') }}
inner join {{ ref('auction_periods') }} as periods on curves.period_start = periods.period_start
where curves.reason is null and units.kind = 'supplier'
group by periods.month, curves.unit_id
