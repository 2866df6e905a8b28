-- The supplier volumes of each jurisdiction do not sum below zero.
{{ check(
    'period_charges',
    'If the file signs demand as negative, load it again with --negate. If the volumes are right:',
    level='waivable'
) }}

select
    month as period,
    format('supplier volumes in {} sum to {:,.3f} MWh', jurisdiction, sum(net_mwh)::double) as problem
from {{ ref('reading_profile') }}
where kind = 'supplier'
group by month, jurisdiction
having sum(net_mwh) < 0
