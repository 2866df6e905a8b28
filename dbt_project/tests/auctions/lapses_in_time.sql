-- No holder lapsed its order after the close.
{{ check(
    'lapse_notices',
    'The late notice was left out, and any that came in time stands. See lapse_notices.',
    level='warning'
) }}

select
    month as period,
    format('{} lapsed {} at {} too late', unit_id, product, {{ local_label('period_start') }}) as problem
from {{ ref('lapse_notices') }}
where reason = 'late'
