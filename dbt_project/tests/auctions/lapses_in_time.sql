-- No holder lapsed its order after the close.
{{ check('lapse_notices', 'The order stood, and was confirmed as far as its holder was available.', level='warning') }}

select
    month as period,
    format('{} lapsed {} at {} too late', unit_id, product, {{ local_label('period_start') }}) as problem
from {{ ref('lapse_notices') }}
where reason = 'late'
