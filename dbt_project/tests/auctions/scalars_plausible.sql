-- No scalar is above plausible_scalar.
{{ check(
    'provider_payments',
    'A scalar is a multiplier, so 97% is 0.97. Correct scalars, or pay by these:',
    level='waivable'
) }}

with months as (select month, min(plausible_scalar) as most from {{ ref('auction_periods') }} group by month)

select
    month as period,
    format(
        '{} has an availability scalar of {} and a performance scalar of {} for {} (load {}, line {})',
        unit_id, {{ in_words('availability_scalar') }}, {{ in_words('performance_scalar') }},
        product, load_id, source_line
    ) as problem
from {{ source('inputs', 'scalars') }}
inner join months using (month)
where greatest(availability_scalar, performance_scalar) > months.most
